import { createRoot } from "react-dom/client";
import { Application } from "./application";
import "./styles/base.css";
import "./styles/pages.css";
import "./styles/editor.css";

const root = document.getElementById("application");
if (root) createRoot(root).render(<Application />);
