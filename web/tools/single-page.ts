import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { BuildOptions, Plugin } from "vite";

export interface PagePlan {
  fileName: string;
  title: string;
  icon: string;
  /** What stands before the script. */
  body: string;
  /** Directives of the content security policy, beyond those that all pages have. */
  allowed: string[];
  /** Files in node_modules, beyond those of the charts. */
  notices: string[];
  /** Text that the program replaces, and that therefore has to occur exactly once. */
  marker?: string;
}

const chartNotices = [
  "echarts/NOTICE",
  "echarts/LICENSE",
  "echarts/licenses/LICENSE-d3",
  "zrender/LICENSE",
  "tslib/LICENSE.txt",
];

function licences(notices: string[]): string {
  const read = (path: string) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), "utf8");
  return notices.map((path) => `${path}\n\n${read(path)}`.replaceAll("--", "- ")).join("\n\n");
}

function page(plan: PagePlan, code: string, style: string): string {
  // Either sequence would change where the HTML parser ends the script.
  const script = code.replace(/<(?=\/script|!--)/gi, "\\x3c");
  const hash = createHash("sha256").update(script).digest("base64");
  // ECharts styles its elements inline, and heat maps are data: images.
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${[policy, ...plan.allowed].join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${plan.title}</title>
<link rel="icon" href="${plan.icon}">
<style>${style}</style>
</head>
<body>
${plan.body}
<script>${script}</script>
</body>
</html>
<!-- Notices of the libraries in this file

${licences([...chartNotices, ...plan.notices])}
-->
`;
}

/** Builds one script and one style sheet. */
export function singleBundle(input: string): BuildOptions {
  return {
    target: "es2022",
    emptyOutDir: false,
    cssCodeSplit: false,
    modulePreload: false,
    reportCompressedSize: false,
    rollupOptions: { input, output: { format: "iife" } },
  };
}

/** Replaces the bundle by one HTML file that holds all of it. */
export function singlePage(plan: PagePlan): Plugin {
  return {
    name: "single-page",
    enforce: "post",
    generateBundle(_options, bundle) {
      let code = "";
      let style = "";
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type === "chunk") code += file.code;
        else style += Buffer.from(file.source).toString();
        Reflect.deleteProperty(bundle, name);
      }
      const source = page(plan, code, style);
      if (plan.marker && source.split(plan.marker).length !== 2) this.error(`${plan.marker} has to occur exactly once`);
      this.emitFile({ type: "asset", fileName: plan.fileName, source });
    },
  };
}
