import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import {
  formulate,
  type MkpProblem,
  type Model,
  Random,
  type SeparationContext,
  type Separator,
} from "@knapcut/core";
import { exactSeparator } from "@knapcut/separators";
import { figureColumns, fixed, type Table, textColumns } from "../report/document.js";
import { fastestOf, runAtRoot } from "./root-run.js";

const FACTOR = 1e6;
/** The most that is added to a scaled weight, so that no common factor can be divided out. */
const NOISE = 1000;
const REPEATS = 3;

export async function scalingTable(problems: readonly MkpProblem[]): Promise<Table> {
  const rows: string[][] = [];
  for (const problem of problems) {
    const variants: [string, MkpProblem][] = [
      ["as generated", problem],
      ["times 10^6", scaled(problem, 0)],
      ["times 10^6, plus noise", scaled(problem, NOISE)],
    ];
    for (const [weights, variant] of variants) {
      const model = formulate(variant);
      const run = await fastestOf(REPEATS, () => runAtRoot(model, exactSeparator(), "all"));
      const kilobytes = (await retainedBytes(model)) / 1024;
      rows.push([
        model.name,
        weights,
        fixed(run.bound, 4),
        fixed(run.milliseconds, 1),
        fixed(kilobytes),
      ]);
    }
  }
  return {
    title: "EXACT to the closure bound as the weights grow",
    columns: [...textColumns("Model", "Weights"), ...figureColumns("Bound", "ms", "kB")],
    rows,
    notes: [
      "The noise leaves the same packings feasible, but no common factor.",
      "kB is the typed-array memory that the separator holds at the end; its tables never shrink.",
    ],
  };
}

function scaled(problem: MkpProblem, noise: number): MkpProblem {
  const random = new Random(0);
  const slack = noise * problem.profits.length;
  return {
    ...problem,
    weights: problem.weights.map((row) =>
      row.map((w) => w && w * FACTOR + random.integer(0, noise)),
    ),
    capacities: problem.capacities.map((capacity) => capacity * FACTOR + slack),
  };
}

/** How much is freed when the separator is let go after a run, while all else is still held. */
async function retainedBytes(model: Model): Promise<number> {
  const held: { separator?: Separator; context?: SeparationContext } = {
    separator: exactSeparator(),
  };
  const keeper: Separator = {
    name: "keeper",
    separate(context) {
      held.context = context;
      return held.separator?.separate(context);
    },
  };
  await runAtRoot(model, keeper, "all");
  const before = liveBytes();
  held.separator = undefined;
  return before - liveBytes();
}

function liveBytes(): number {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  // Array buffers are swept in the background; a second collection waits for the first's sweep.
  collect();
  collect();
  return process.memoryUsage().arrayBuffers;
}
