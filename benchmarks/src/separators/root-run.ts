import { solve } from "@knapcut/bnc";
import type { Model, Separator } from "@knapcut/core";

/** What one separator did alone at the root of a model as written. */
export interface RootRun {
  readonly bound: number;
  /** Processor time, which other programs on the machine disturb less than the clock. */
  readonly milliseconds: number;
  readonly rounds: number;
  /** Calls of the pipeline: one for each row that had its turn. */
  readonly rows: number;
  readonly cuts: number;
  readonly gaveUp: number;
  readonly work: number;
}

export async function runAtRoot(
  model: Model,
  separator: Separator,
  cutRounds: number | "all",
): Promise<RootRun> {
  let work = 0;
  let milliseconds = 0;
  const metered: Separator = {
    name: "measured",
    async separate(context) {
      const before = context.work.spent;
      const started = process.cpuUsage();
      const outcome = await separator.separate(context);
      const { user, system } = process.cpuUsage(started);
      milliseconds += (user + system) / 1000;
      work += context.work.spent - before;
      return outcome;
    },
  };
  const { rootBound, cuts } = await solve(model, {
    plain: true,
    heuristics: "off",
    cuts: "none",
    cutRounds,
    rootOnly: true,
    plugins: { separators: [metered] },
  });
  const { calls, rows, found, gaveUp } = cuts[metered.name];
  const bound = rootBound ?? Number.NaN;
  return { bound, milliseconds, rounds: calls, rows, cuts: found, gaveUp, work };
}

/** The fastest of a few runs, which leaves out compilation and most noise. */
export async function fastestOf(repeats: number, run: () => Promise<RootRun>): Promise<RootRun> {
  let fastest = await run();
  for (let k = 1; k < repeats; k++) {
    const next = await run();
    if (next.milliseconds < fastest.milliseconds) fastest = next;
  }
  return fastest;
}
