import { defineConfig } from "vitest/config";
import { singleBundle, singlePage } from "./tools/single-page";

const marker = "REPORT_DATA";

export default defineConfig({
  plugins: [
    singlePage({
      fileName: "report_template.html",
      title: "Gridwright report",
      icon: "data:,",
      body: `<noscript>This report needs JavaScript. It does not use the network.</noscript>
<script type="application/json" id="report-data">${marker}</script>`,
      allowed: [],
      notices: [],
      marker,
    }),
  ],
  logLevel: "warn",
  build: singleBundle("src/report/main.ts"),
  // The tests read the templates, which are the examples.
  server: { fs: { allow: [".", "../examples"] } },
  // One file's browser waits while the other's solver works.
  test: { minWorkers: 2, maxWorkers: 2, testTimeout: 300_000, hookTimeout: 300_000 },
});
