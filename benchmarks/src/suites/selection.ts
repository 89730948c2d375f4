import { InputError } from "@knapcut/core";
import type { PlannedJob } from "../runner/campaign.js";
import { digest, type JobOptions, threadsOf } from "../runner/job.js";
import type { Entry, Request, Suite, Trial } from "./suite.js";

/** A part of a suite, and limits in place of the profile's. */
export interface Selection extends Request {
  /** Matched against `set/instance`. */
  readonly only?: RegExp;
  readonly settings?: readonly string[];
  readonly timeLimit?: number;
  readonly peerTimeLimit?: number;
  readonly cutRounds?: JobOptions["cutRounds"];
  readonly memoryCap: number;
  readonly seed: number;
  readonly shard?: { readonly index: number; readonly total: number };
}

/** The selected jobs, round by round. Within a round, those that need more cores come last. */
export function planJobs(suite: Suite, selection: Selection): PlannedJob[] {
  const settings = selection.settings?.map((name) => findSetting(suite, name)) ?? suite.settings;
  const { only, count = Infinity, shard } = selection;
  const trials = suite
    .trials(selection)
    .filter((trial) => trial.round <= count && (only?.test(labelOf(trial)) ?? true))
    .map((trial) => ({
      ...trial,
      entries: trial.entries.filter(({ setting }) => settings.includes(setting)),
    }))
    .filter(({ entries }) => entries.length > 0);
  if (trials.length === 0) throw new InputError(`no run of ${suite.name} matches the filters`);
  return (shard ? shareOf(trials, shard.index, shard.total) : trials)
    .flatMap((trial) => trial.entries.map((entry) => plan(suite, trial, entry, selection)))
    .sort((a, b) => a.round - b.round || threadsOf(a.job) - threadsOf(b.job));
}

function labelOf({ set, instance }: Trial): string {
  return `${set}/${instance}`;
}

function findSetting(suite: Suite, name: string): string {
  const found = suite.settings.find((setting) => setting.toLowerCase() === name.toLowerCase());
  if (found) return found;
  throw new InputError(
    `${suite.name} has no setting "${name}"; known: ${suite.settings.join(", ")}`,
  );
}

/**
 * Whole instances are dealt out, so the times that a ratio pairs come from one machine. The deck is
 * shuffled first, or one shard could get every instance of the hardest group.
 */
function shareOf(trials: readonly Trial[], index: number, total: number): Trial[] {
  return trials
    .map((trial) => ({ trial, key: digest(labelOf(trial)) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .filter((_, position) => position % total === index - 1)
    .map(({ trial }) => trial);
}

function plan(
  suite: Suite,
  { round, entries: _, ...instance }: Trial,
  { pace, options, ...entry }: Entry,
  selection: Selection,
): PlannedJob & { readonly round: number } {
  const { profile, memoryCap, seed, cutRounds } = selection;
  const isOurs = entry.solver === "knapcut";
  const override = isOurs ? selection.timeLimit : selection.peerTimeLimit;
  const chosen = { ...(isOurs && { seed }), ...(options.plain && { cutRounds }) };
  const limited = { ...options, ...chosen, timeLimit: override ?? options.timeLimit };
  const job = { suite: suite.name, profile, ...instance, ...entry, options: limited, memoryCap };
  return { job, round, pace: override === undefined ? pace : undefined };
}
