import { bundle, NODE_OPTIONS } from "../lib/bundle.mjs";
import { LIBRARY_ENTRIES, root } from "../lib/project.mjs";

/**
 * The library for a `require` that cannot load ES modules. esbuild does not split CommonJS, so the
 * entries are views of one bundle: a class is then the same class in each of them.
 */
export async function build() {
  const entries = Object.entries(LIBRARY_ENTRIES);
  const contents = entries.map(([name, path]) => `export * as ${name} from "./${path}";`).join("");
  const [{ text }] = await bundle({
    ...NODE_OPTIONS,
    stdin: { contents, resolveDir: root },
    format: "cjs",
    define: { "import.meta.url": "bundleUrl" },
    banner: {
      js: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;',
    },
    // Jest's CommonJS loader refuses import().
    supported: { "dynamic-import": false },
  });
  const views = entries.map(([name]) => ({
    path: `${name}.cjs`,
    text: `"use strict";\nmodule.exports = require("./library.cjs").${name};\n`,
  }));
  return [{ path: "library.cjs", text }, ...views];
}
