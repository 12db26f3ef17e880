import { createRoot } from "react-dom/client";

const root = document.getElementById("application");
if (root) createRoot(root).render(<h1>Gridwright</h1>);
