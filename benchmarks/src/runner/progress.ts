import { hardTimeCap } from "./isolate.js";
import { type Job, type Run, threadsOf } from "./job.js";

/** About what it takes to start a run's process and load its solver. */
const START_SECONDS = 0.3;

export function formatDuration(seconds: number): string {
  if (seconds < 89.5) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function describeRun({ instance, setting, outcome }: Run): string {
  const time = outcome.seconds === undefined ? "" : ` in ${outcome.seconds.toFixed(2)} s`;
  const value = outcome.objective === undefined ? "" : ` ${+outcome.objective.toPrecision(10)}`;
  const cause = outcome.message ? ` (${outcome.message})` : "";
  return `${instance} ${setting}: ${outcome.status}${value}${time}${cause}`;
}

/** The wall time if every job runs to its hard cap, each starting when enough slots are free. */
export function worstCaseSeconds(jobs: readonly Job[], slots: number): number {
  const freeAt: number[] = new Array(slots).fill(0);
  for (const job of jobs) {
    const need = Math.min(threadsOf(job), slots);
    freeAt.fill(freeAt[need - 1] + hardTimeCap(job), 0, need).sort((a, b) => a - b);
  }
  return freeAt[slots - 1];
}

/** Counts finished runs, and estimates the time left from those that are like the open ones. */
export class Progress {
  private readonly total: number;
  private readonly started = performance.now();
  private readonly byKind = new Map<string, { runs: number; cost: number }>();
  private done = 0;
  private cost = 0;
  private allowed = 0;

  constructor(total: number) {
    this.total = total;
  }

  /** Notes a finished run and returns its line of progress. */
  advance(run: Run, open: Iterable<Job>): string {
    const cost = costOf(run, run.outcome.seconds ?? run.options.timeLimit);
    const kind = this.byKind.get(kindOf(run)) ?? { runs: 0, cost: 0 };
    this.byKind.set(kindOf(run), { runs: kind.runs + 1, cost: kind.cost + cost });
    this.cost += cost;
    this.allowed += costOf(run, run.options.timeLimit);
    const elapsed = (performance.now() - this.started) / 1000;
    const costLeft = [...open].reduce((sum, job) => sum + this.expectedCost(job), 0);
    const left = formatDuration((elapsed * costLeft) / this.cost);
    return `[${++this.done}/${this.total}, about ${left} left] ${describeRun(run)}`;
  }

  private expectedCost(job: Job): number {
    const kind = this.byKind.get(kindOf(job));
    if (kind) return kind.cost / kind.runs;
    return (costOf(job, job.options.timeLimit) * this.cost) / this.allowed;
  }
}

function kindOf(job: Job): string {
  return JSON.stringify([job.set, job.group, job.setting]);
}

/** In core seconds. */
function costOf(job: Job, seconds: number): number {
  return (seconds + START_SECONDS) * threadsOf(job);
}
