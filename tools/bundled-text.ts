// `import text from "./x.worker.ts?raw"` gives the module bundled, for a worker that has to be started from its text.

import { build, type Plugin, type Rolldown } from "vite";

export const bundledText: Plugin = {
  name: "bundled-text",
  enforce: "pre",
  async load(id) {
    if (!id.endsWith(".worker.ts?raw")) return undefined;
    const rolldownOptions = { input: id.slice(0, -"?raw".length), output: { format: "iife" as const } };
    const bundle = await build({
      configFile: false,
      logLevel: "warn",
      build: { write: false, target: "es2022", rolldownOptions },
    });
    return `export default ${JSON.stringify((bundle as Rolldown.RolldownOutput).output[0].code)};`;
  },
};
