import type { LpFactory, Model } from "@knapcut/core";
import { ALL_TACTICS, exactSeparator, NO_TACTICS, type Tactics } from "@knapcut/separators";
import { figureColumns, fixed, type Table, textColumns } from "../report/document.js";
import { fastestOf, type RootRun, runAtRoot } from "./root-run.js";

const REPEATS = 5;
const TARGET_RATIO = 10;
const BOUND_TOLERANCE = 1e-6;

function closure(model: Model, tactics: Tactics, lps: LpFactory): Promise<RootRun> {
  const repeats = tactics.denseSimplex ? REPEATS : 1;
  return fastestOf(repeats, () => runAtRoot(model, exactSeparator({ lps, tactics }), "all"));
}

/** EXACT to its closure, our way and the thesis's. Throws if the two bounds differ. */
export async function thesisComparison(models: readonly Model[], lps: LpFactory): Promise<Table> {
  const rows: string[][] = [];
  const total = { ours: 0, thesis: 0 };
  for (const model of models) {
    const ours = await closure(model, ALL_TACTICS, lps);
    const thesis = await closure(model, NO_TACTICS, lps);
    if (!(Math.abs(ours.bound - thesis.bound) <= BOUND_TOLERANCE * Math.abs(ours.bound))) {
      throw new Error(`${model.name}: the closure bounds ${ours.bound} and ${thesis.bound} differ`);
    }
    total.ours += ours.milliseconds;
    total.thesis += thesis.milliseconds;
    rows.push([model.name, fixed(ours.bound, 4), ...times(thesis.milliseconds, ours.milliseconds)]);
  }
  rows.push(["all", "", ...times(total.thesis, total.ours)]);
  return {
    title: "EXACT to the closure bound, against the thesis's way",
    columns: [...textColumns("Model"), ...figureColumns("Bound", "Thesis ms", "Ours ms", "Ratio")],
    rows,
    notes: [
      "The thesis's way is the same code with HiGHS for the separation LP, U empty at the start " +
        `and the exact oracle alone. Both reach the bound shown. Target: a ratio of ${TARGET_RATIO}.`,
    ],
  };
}

function times(thesis: number, ours: number): string[] {
  return [fixed(thesis, 1), fixed(ours, 1), fixed(thesis / ours, 1)];
}

/** What each tactic is worth: the time to the closure with that one switched off. */
export async function tacticsTable(models: readonly Model[], lps: LpFactory): Promise<Table> {
  const without = Object.keys(ALL_TACTICS).map((name): [string, Tactics] => [
    name,
    { ...ALL_TACTICS, [name]: false },
  ]);
  const rows: string[][] = [];
  for (const [name, tactics] of [["nothing", ALL_TACTICS] as const, ...without]) {
    const row = [name];
    for (const model of models)
      row.push(fixed((await closure(model, tactics, lps)).milliseconds, 1));
    rows.push(row);
  }
  return {
    title: "Milliseconds to the closure bound with one tactic switched off",
    columns: [...textColumns("Off"), ...figureColumns(...models.map(({ name }) => name))],
    rows,
  };
}
