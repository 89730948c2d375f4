import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { digest, type Provenance } from "./job.js";

/** The bundled entry of a run's process, beside this bundle. */
export const JOB_SCRIPT = new URL("./job.js", import.meta.url);
const THREAD_SCRIPT = new URL("./worker.js", import.meta.url);

export function currentProvenance(): Provenance {
  return {
    commit: currentCommit(),
    build: digest(Buffer.concat([readFileSync(JOB_SCRIPT), readFileSync(THREAD_SCRIPT)])),
    machine: {
      cpu: cpus()[0]?.model.trim() ?? "unknown",
      cores: availableParallelism(),
      gigabytes: Math.round(totalmem() / 2 ** 30),
      system: `${process.platform} ${process.arch}`,
      node: process.versions.node,
    },
  };
}

/** The short hash of HEAD, with `-dirty` if the solver or the runner has uncommitted changes. */
function currentCommit(): string {
  const git = (...args: string[]): string =>
    spawnSync("git", ["--no-optional-locks", ...args], {
      cwd: BENCHMARKS_FOLDER,
      encoding: "utf8",
    }).stdout?.trim() ?? "";
  const commit = git("rev-parse", "--short=10", "HEAD");
  if (commit === "") return "unknown";
  return git("status", "--porcelain", "../packages", "src") === "" ? commit : `${commit}-dirty`;
}
