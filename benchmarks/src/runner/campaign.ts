import type { Executor } from "./executor.js";
import { cellOf, isSolved, type Job, type Run, settles } from "./job.js";
import { formatDuration, Progress, worstCaseSeconds } from "./progress.js";
import type { ResultsFile } from "./results-file.js";

/** Shortens a job's time limit to a multiple of the time that another setting took. */
export interface Pace {
  readonly setting: string;
  readonly factor: number;
  readonly leastSeconds: number;
}

export interface PlannedJob {
  readonly job: Job;
  readonly pace?: Pace;
}

export interface Campaign {
  readonly plan: readonly PlannedJob[];
  readonly results: ResultsFile;
  readonly executor: Executor;
  /** Run even the jobs that the results file has settled. */
  readonly rerun: boolean;
  readonly log: (line: string) => void;
}

/** Runs the planned jobs that the results file lacks, paced ones last, and appends their runs. */
export async function runCampaign(campaign: Campaign): Promise<void> {
  const { plan, results, executor, log } = campaign;
  const jobsNow = (wave: readonly PlannedJob[]): Job[] =>
    wave.map((planned) => paced(planned, results)).filter((job) => isPending(job, campaign));
  const waves = [plan.filter(({ pace }) => !pace), plan.filter(({ pace }) => pace)];
  const pending = waves.flatMap(jobsNow);
  const slots = await executor.capacity();
  log(
    `${pending.length} runs to do, ${plan.length - pending.length} already recorded. ` +
      `Worst case, ${slots} at a time: ${formatDuration(worstCaseSeconds(pending, slots))}.`,
  );
  const progress = new Progress(pending.length);
  let open = new Map<string, Job>();
  const record = (run: Run): void => {
    results.append(run);
    open.delete(cellOf(run));
    log(progress.advance(run, open.values()));
  };
  for (const [position, wave] of waves.entries()) {
    open = new Map(jobsNow(waves.slice(position).flat()).map((job) => [cellOf(job), job]));
    await executor.execute(jobsNow(wave), record);
  }
  const left = jobsNow(plan).length;
  if (left > 0 && !campaign.rerun) log(`${left} runs are left; the same command resumes.`);
}

function isPending(job: Job, { results, rerun }: Campaign): boolean {
  const run = results.latest(cellOf(job));
  return rerun || !run || !settles(run, job);
}

function paced({ job, pace }: PlannedJob, results: ResultsFile): Job {
  const leader = pace && results.latest(cellOf({ ...job, setting: pace.setting }));
  if (!pace || !leader) return job;
  // No speed-up can be claimed for a run that failed, so the others then need no time to speak of.
  const seconds = isSolved(leader) ? (leader.outcome.seconds ?? 0) : 0;
  const wanted = Math.max(pace.leastSeconds, Math.ceil(pace.factor * seconds));
  return {
    ...job,
    options: { ...job.options, timeLimit: Math.min(job.options.timeLimit, wanted) },
  };
}
