import js from "@eslint/js";
import globals from "globals";

// These scripts are older than this check. Every other one must pass it.
const OLDER = "base chart draft fields grid importer numbers results server shell tables views";

export default [
  { ignores: [".venv/", ...OLDER.split(" ").map((name) => `assets/js/${name}.js`)] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" } },
  {
    files: ["assets/**/*.js"],
    languageOptions: {
      sourceType: "script",
      globals: {
        ...globals.browser,
        React: "readonly",
        ReactDOM: "readonly",
        dash_component_api: "readonly",
        dash_core_components: "readonly",
      },
    },
  },
];
