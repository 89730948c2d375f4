import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = join(root, "dist");
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The source of each library entry, by its base name in dist/. */
export const LIBRARY_ENTRIES = {
  index: "packages/bnc/src/public.ts",
  core: "packages/core/src/public.ts",
  separators: "packages/separators/src/public.ts",
};

/** Standard output is kept for the solver's results, so a step reports on standard error. */
export function run(command, args, options = {}) {
  const stdio = ["ignore", process.stderr, process.stderr];
  const { status, error } = spawnSync(command, args, { cwd: root, stdio, ...options });
  if (status === 0) return;
  console.error(`${[command, ...args].join(" ")} failed${error ? `: ${error.message}` : ""}`);
  process.exit(status ?? 1);
}
