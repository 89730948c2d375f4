import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { bundle } from "../bundle.mjs";

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "knapcut-bench-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function makeJob(fields = {}) {
  return {
    suite: "thesis-mkp",
    profile: "quick",
    set: "8x8",
    group: "0.4",
    instance: "one",
    setting: "EXACT",
    source: { kind: "mkp", items: 8, rows: 8, density: 0.4, seed: 1 },
    solver: "knapcut",
    options: { timeLimit: 10 },
    memoryCap: 1024,
    ...fields,
  };
}

export function makeRun(fields = {}, outcome = {}) {
  return {
    ...makeJob(),
    commit: "abc",
    build: "def",
    machine: { cpu: "a CPU", cores: 2, gigabytes: 8, system: "linux x64", node: "20.0.0" },
    finishedAt: "2024-01-01T00:00:00.000Z",
    ...fields,
    outcome: { status: "optimal", sense: "min", objective: 10, seconds: 1, nodes: 5, ...outcome },
  };
}

/** Every whole line of a results file, superseded ones too. */
export function linesOf(path) {
  if (!existsSync(path)) return [];
  const lines = readFileSync(path, "utf8").split("\n").slice(0, -1);
  return lines.map((line) => JSON.parse(line));
}

export async function until(condition) {
  while (!condition()) await sleep(20);
}

/** A process that nobody has reaped yet is dead all the same. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** Bundles the benchmarks once, and returns a function that starts their command line. */
export function useBench() {
  let built: { folder: string; remove(): void };
  beforeAll(async () => {
    built = await bundle();
  });
  afterAll(() => built?.remove());
  return (args, env = {}) => {
    const child = spawn(process.execPath, [join(built.folder, "main.js"), ...args], {
      env: { ...process.env, ...env },
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    let stderr = "";
    child.stderr.on("data", (chunk) => {
      stderr += chunk;
    });
    const done = Promise.all([text(child.stdout), once(child, "close")]).then(
      ([stdout, [status]]) => ({ stdout, stderr, status }),
    );
    return { pid: child.pid, done, kill: () => child.kill("SIGKILL"), stderr: () => stderr };
  };
}
