import javascript from "@eslint/js";
import { defineConfig } from "eslint/config";
import hooks from "eslint-plugin-react-hooks";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist"] },
  javascript.configs.recommended,
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }] },
  },
  {
    // These are meant to be shared with other front ends.
    files: ["src/*.ts", "src/charts/**", "src/operation/**"],
    rules: {
      "no-restricted-globals": ["error", "document", "window"],
      "no-restricted-imports": ["error", { patterns: ["**/report/*", "**/app/*"] }],
    },
  },
  { files: ["src/report/**"], rules: { "no-restricted-imports": ["error", { patterns: ["**/app/*"] }] } },
  {
    files: ["src/app/**/*.{ts,tsx}"],
    plugins: { "react-hooks": hooks },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
);
