import { type ChildProcess, fork, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pidusage from "pidusage";
import type { Job, Outcome, Parcel } from "./job.js";

/** What a run's process tells the runner. */
export type JobMessage =
  /** The solve begins, after `lead` more seconds. `pid` is that of a solver in its own process. */
  | { readonly kind: "started"; readonly lead?: number; readonly pid?: number }
  | { readonly kind: "finished"; readonly outcome: Outcome };

/** Seconds allowed for starting the process and loading the instance. */
const LOADING_SECONDS = 300;
/** A solver may pass its time limit by this share of it, and by these seconds, before the kill. */
const GRACE_SHARE = 0.1;
const GRACE_SECONDS = 3;
const WATCH_MILLISECONDS = 200;
const KEPT_STDERR_LENGTH = 4000;
const MESSAGE_LENGTH = 300;

/** The seconds of solving after which a run is killed. */
export function hardTimeCap(job: Job): number {
  return job.options.timeLimit * (1 + GRACE_SHARE) + GRACE_SECONDS;
}

/**
 * Runs a job in a process group and a scratch folder of its own, under hard caps on time and
 * memory. Whatever the process does, the result is an outcome and nothing is left running.
 */
export async function runIsolated(script: URL, parcel: Parcel): Promise<Outcome> {
  const folder = mkdtempSync(join(tmpdir(), "knapcut-run-"));
  try {
    const child = fork(script, {
      cwd: folder,
      detached: true,
      execArgv: [],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    await once(child, "spawn");
    return await new Supervisor(child, parcel.job, folder).run(parcel);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

class Supervisor {
  private readonly child: ChildProcess;
  private readonly job: Job;
  private readonly sentinel: ChildProcess;
  private watchedPid: number;
  private deadline = performance.now() + 1000 * LOADING_SECONDS;
  private peakMegabytes: number | undefined;
  private stderr = "";
  private outcome: Outcome | undefined;

  constructor(child: ChildProcess, job: Job, folder: string) {
    this.child = child;
    this.job = job;
    this.watchedPid = child.pid as number;
    // A solver that is busy in compiled code cannot notice that the runner was killed. This shell
    // does, because its input closes; closing that input is also how the runner ends the run.
    const script = 'read _; kill -s KILL -- "-$1"; rm -rf -- "$2"';
    this.sentinel = spawn("sh", ["-c", script, "sh", String(child.pid), folder], {
      detached: true,
      stdio: ["pipe", "ignore", "ignore"],
    });
  }

  async run(parcel: Parcel): Promise<Outcome> {
    const { child } = this;
    child.stderr?.on("data", (chunk: Buffer) => {
      this.stderr = (this.stderr + chunk).slice(-KEPT_STDERR_LENGTH);
    });
    child.on("message", (message: JobMessage) => this.receive(message));
    child.on("exit", () => this.sentinel.stdin?.destroy());
    // Sending fails only if the process has died, which is reported below.
    child.send(parcel, () => {});
    const watch = setInterval(() => void this.enforceCaps(), WATCH_MILLISECONDS);
    const [[code, signal]] = await Promise.all([once(child, "close"), once(this.sentinel, "exit")]);
    clearInterval(watch);
    const outcome = this.outcome ?? { status: "crashed", message: this.lastWords(signal ?? code) };
    const message = outcome.message && withoutPaths(outcome.message).slice(0, MESSAGE_LENGTH);
    return { ...outcome, message, peakMegabytes: outcome.peakMegabytes ?? this.peakMegabytes };
  }

  private receive(message: JobMessage): void {
    if (message.kind === "finished") {
      this.end(message.outcome);
      return;
    }
    this.deadline = performance.now() + 1000 * (hardTimeCap(this.job) + (message.lead ?? 0));
    if (message.pid === undefined) return;
    this.watchedPid = message.pid;
    this.peakMegabytes = undefined;
  }

  private async enforceCaps(): Promise<void> {
    if (performance.now() > this.deadline) this.end({ status: "killed-time" });
    const pid = this.watchedPid;
    const usage = await pidusage(pid).catch(() => undefined);
    if (!usage || pid !== this.watchedPid) return;
    this.peakMegabytes = Math.max(this.peakMegabytes ?? 0, Math.ceil(usage.memory / 2 ** 20));
    if (this.peakMegabytes > this.job.memoryCap) this.end({ status: "killed-memory" });
  }

  private end(outcome: Outcome): void {
    this.outcome ??= outcome;
    this.sentinel.stdin?.destroy();
  }

  private lastWords(exit: string | number): string {
    const cause = this.stderr.split("\n").find((line) => /^\s*(\w*Error|FATAL ERROR)\b/.test(line));
    return `the process ended with ${exit}${cause ? `: ${cause.trim()}` : ""}`;
  }
}

/** Results get published, so a path keeps only its last part. */
function withoutPaths(text: string): string {
  return text.replace(/(?<![\w.])(?:file:\/\/)?(?:\/[^\s/'"]+)+\//g, "");
}
