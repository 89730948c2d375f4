import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./project.mjs";

const SOURCE_FOLDERS = ["packages", "scripts"];
const SETTINGS = ["package.json", "pnpm-lock.yaml", "tsconfig.base.json"];
const NOT_BUILT = new Set(["node_modules", "test"]);

/** Writes the source files that git ignores. */
export function generateSources() {
  run(process.execPath, ["scripts/build-kernel.mjs"]);
}

/** A hash of everything that dist/ is built from. */
export function fingerprintSources() {
  const hash = createHash("sha256");
  for (const path of [...SETTINGS, ...SOURCE_FOLDERS.flatMap(filesUnder)]) {
    hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex");
}

function filesUnder(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_BUILT.has(name) && !name.startsWith("."))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path) : [path];
    });
}
