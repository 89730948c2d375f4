import { existsSync } from "node:fs";
import { join } from "node:path";
import { bundle, NODE_OPTIONS } from "../lib/bundle.mjs";
import { LIBRARY_ENTRIES, root } from "../lib/project.mjs";

const ENTRIES = {
  ...LIBRARY_ENTRIES,
  cli: "packages/cli/src/main.ts",
  worker: "packages/bnc/src/parallel/worker.ts",
};

/**
 * The command line, the worker thread and the library as ES modules that share their chunks.
 * Chunks lie beside worker.js, because the engine looks for it next to its own file.
 */
export async function build() {
  const entryPoints = Object.fromEntries(
    Object.entries(ENTRIES).filter(([, path]) => existsSync(join(root, path))),
  );
  return bundle({ ...NODE_OPTIONS, entryPoints, format: "esm", splitting: true });
}
