import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * Bundles the benchmarks and the solver into a new folder, so that later edits and builds cannot
 * disturb a running campaign. The folder lies in this package, so its third-party imports resolve.
 */
export async function bundle() {
  const parent = here("out/.bundles");
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "bench-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    await build({
      absWorkingDir: here(".."),
      entryPoints: {
        main: "benchmarks/src/main.ts",
        job: "benchmarks/src/runner/job-process.ts",
        worker: "packages/bnc/src/parallel/worker.ts",
      },
      outdir: folder,
      bundle: true,
      platform: "node",
      format: "esm",
      target: "node20",
      packages: "external",
      tsconfig: "tsconfig.base.json",
      define: { BENCHMARKS_FOLDER: JSON.stringify(here(".")) },
      logLevel: "error",
    });
  } catch (error) {
    remove();
    throw error;
  }
  return { folder, remove };
}
