import {
  isIntegerColumn,
  type Model,
  modelWith,
  type PluginOutcome,
  type Random,
} from "@knapcut/core";
import { rowsWithObjective } from "../domain/objective-row.js";
import { groupsOf } from "../presolve/exactly-one.js";
import type { EngineHeuristic, EngineHeuristicContext } from "../tree/engine-plugins.js";
import { AssignmentSearch } from "./assignment-search.js";
import { JumpSearch } from "./jump-search.js";
import { roundByPropagation, roundedPoint } from "./rounding.js";
import type { CostlyHeuristic } from "./scheduler.js";

/** A search that moves a point until it meets all rows, the last of which is the objective. */
interface Walk {
  readonly x: Float64Array;
  readonly isFeasible: boolean;
  work: number;
  lowerSide(row: number, upper: number): void;
  step(): void;
}

type WalkFactory = (model: Model, start: Float64Array, random: Random) => Walk;

/** Before the first LP it gets this much work per non-zero, up to a maximum. */
const WORK_PER_ENTRY = 140;
const MAX_WORK = 1e8;
/** A small model has few points to try. */
const MAX_PATIENCE_PER_ENTRY = 5000;
/** A run that keeps finding better solutions may take this many times its work. */
const MAX_EXTENSION = 4;
/** Checking and reporting a solution costs this much per non-zero. */
const SOLUTION_WORK = 20;
/** Moves within exactly-one rows are the natural ones if those hold this share of the integers. */
const MIN_GROUPED_SHARE = 0.5;
/** With continuous columns, a solution must be better by this share, or the steps would be tiny. */
const MIN_CONTINUOUS_GAIN = 1e-4;
const STEPS_PER_POLL = 8;

const jumps: WalkFactory = (model, start, random) => new JumpSearch(model, start, random);

const sizeOf = (model: Model): number => model.rowIndex.length + model.numCols;

/** Looks for a first solution without an LP. */
export function feasibilityJump(): EngineHeuristic {
  return {
    name: "feasibility-jump",
    run(context) {
      const { model, incumbent, x } = context;
      return incumbent
        ? "skipped"
        : walk(context, jumps, x, Math.min(MAX_WORK, WORK_PER_ENTRY * sizeOf(model)), 1);
    },
  };
}

/** Feasibility jump with the cutoff as one more row to satisfy. */
export function improvingJump(): CostlyHeuristic {
  // Single jumps cannot keep the equations of continuous flows in balance.
  return localSearch("improving-jump", ({ model, probe }) =>
    probe.integerColumns.length < model.numCols ? undefined : jumps,
  );
}

/** Moves and swaps within exactly-one rows. */
export function assignmentSearch(): CostlyHeuristic {
  return localSearch("assignment-search", ({ model, probe }) => {
    const groups = groupsOf(model);
    const grouped = groups.members.reduce((count, members) => count + members.length, 0);
    if (grouped < MIN_GROUPED_SHARE * probe.integerColumns.length) return undefined;
    return (withObjective, start, random) =>
      new AssignmentSearch(withObjective, groups, start, random);
  });
}

/** Starts from the incumbent or, without one and every other time, repairs a propagated rounding of the LP's point. */
function localSearch(
  name: string,
  choose: (context: EngineHeuristicContext) => WalkFactory | undefined,
): CostlyHeuristic {
  let calls = 0;
  return {
    name,
    call: { work: 5e6, firstLps: 0.5 },
    async run(context, workLimit) {
      const { model, probe, account, x } = context;
      const factory = choose(context);
      if (!factory) return "skipped";
      const patience = Math.min(MAX_PATIENCE_PER_ENTRY * sizeOf(model), workLimit - account.spent);
      let start = calls++ % 2 === 1 ? context.incumbent : undefined;
      if (!start) {
        const { mark } = probe;
        await roundByPropagation(context, x, 0, account.spent + patience / 2, false);
        start = roundedPoint(context, x);
        probe.backtrack(mark);
      }
      return walk(context, factory, start, patience, MAX_EXTENSION);
    },
  };
}

/** Ends once `patience` units of work pass without a better solution, or `extension` times that in all. */
async function walk(
  { probe, account, cutoff, model, random, control, submit }: EngineHeuristicContext,
  factory: WalkFactory,
  from: Float64Array,
  patience: number,
  extension: number,
): Promise<PluginOutcome> {
  const { integerColumns, globalLower: colLower, globalUpper: colUpper } = probe;
  if (integerColumns.length === 0) return "skipped";
  const start = from.map((value, j) =>
    Math.min(
      Math.max(isIntegerColumn(model, j) ? Math.round(value) : value, colLower[j]),
      colUpper[j],
    ),
  );
  const search = factory(
    modelWith(model, { colLower, colUpper, ...rowsWithObjective(model) }),
    start,
    random,
  );
  const gain = integerColumns.length < model.numCols ? MIN_CONTINUOUS_GAIN : 0;
  const aimAtCutoff = (): void =>
    search.lowerSide(model.numRows, cutoff() - gain * Math.abs(cutoff()) - model.objectiveOffset);
  if (cutoff() < Infinity) aimAtCutoff();
  for (
    let limit = patience, steps = 0;
    search.work < Math.min(limit, extension * patience);
    steps++
  ) {
    if (steps % STEPS_PER_POLL === 0) {
      if (control.pauseDue()) await control.pause();
      if (control.stopped()) break;
    }
    if (!search.isFeasible) {
      search.step();
    } else if (submit(search.x) && extension > 1) {
      search.work += SOLUTION_WORK * sizeOf(model);
      limit = search.work + patience;
      aimAtCutoff();
    } else {
      break;
    }
  }
  account.spend(search.work);
  return undefined;
}
