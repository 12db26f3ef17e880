import { defineConfig } from "vite";
import { singleBundle, singlePage } from "./tools/single-page";

const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><rect width="24" height="24" rx="5" fill="#0b5d8f"/><path d="M13 4 6 14h5l-1 6 8-10h-6z" fill="#fff"/></svg>`;

export default defineConfig({
  plugins: [
    singlePage({
      fileName: "web_application.html",
      title: "Gridwright",
      icon: `data:image/svg+xml,${encodeURIComponent(icon)}`,
      body: `<noscript>Gridwright needs JavaScript.</noscript>\n<div id="application"></div>`,
      allowed: ["connect-src 'self'"],
      notices: ["fflate/LICENSE", "react/LICENSE", "react-dom/LICENSE", "scheduler/LICENSE", "yaml/LICENSE"],
    }),
  ],
  logLevel: "warn",
  build: { ...singleBundle("src/app/main.tsx"), chunkSizeWarningLimit: 1500 },
});
