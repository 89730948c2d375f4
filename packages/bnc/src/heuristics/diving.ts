import type { EngineHeuristicContext } from "../tree/engine-plugins.js";
import { locksOf } from "./locks.js";
import { fixAndPropagate, roundFreely } from "./rounding.js";
import type { CostlyHeuristic } from "./scheduler.js";

/** Which way to round a fractional column, and how much speaks against taking it next. */
interface Step {
  readonly up: boolean;
  readonly penalty: number;
}

type DivingRule = (context: EngineHeuristicContext, column: number, value: number) => Step;

const fractionOf = (value: number): number => value - Math.floor(value);
const distanceTo = (value: number, up: boolean): number =>
  up ? 1 - fractionOf(value) : fractionOf(value);

const RULES = {
  /** The way that the fewest rows object to. */
  coefficient: ({ model }, column, value) => {
    const locks = locksOf(model);
    const tied = locks.up[column] === locks.down[column];
    const up = tied ? fractionOf(value) > 0.5 : locks.up[column] < locks.down[column];
    return { up, penalty: (up ? locks.up : locks.down)[column] + distanceTo(value, up) };
  },
  /** Upwards, largest fraction first: the natural order for assigning and opening. */
  upward: (_, __, value) => ({ up: true, penalty: distanceTo(value, true) }),
  /** The least cost per row that the column takes care of: made for covering and partitioning. */
  "vector-length": ({ model }, column, value) => {
    const { down, up: upLocks } = locksOf(model);
    const up = model.cost[column] >= 0;
    const loss = distanceTo(value, up) * (Math.abs(model.cost[column]) + 1e-6);
    return { up, penalty: loss / (1 + down[column] + upLocks[column]) };
  },
  /** The column whose one side is cheapest compared with its other. */
  pseudocost: ({ pseudocosts }, column, value) => {
    const upGain = pseudocosts.expectedGain(column, true, distanceTo(value, true)) + 1e-6;
    const downGain = pseudocosts.expectedGain(column, false, distanceTo(value, false)) + 1e-6;
    const up = upGain < downGain;
    return { up, penalty: up ? upGain / downGain : downGain / upGain };
  },
  /** Towards the incumbent, or to the nearest integer without one. */
  guided: ({ incumbent }, column, value) => {
    const up = incumbent ? incumbent[column] > value : fractionOf(value) > 0.5;
    return { up, penalty: distanceTo(value, up) };
  },
} as const satisfies Record<string, DivingRule>;

/** A dive goes back on an earlier step at most this often. */
const MAX_BACKTRACKS = 10;
/** An LP of a dive gets this many iterations; one that needs more is taken for a dead end. */
const MAX_ITERATIONS = 2000;

/** After so many steps their cost is known. A rounding settles about two fractional columns. */
const MIN_STEPS = 2;
const BATCH_SHARE = 0.5;
const MAX_BATCH_SHARE = 0.2;

/** A binary that is set to 1 settles most, so such dives are the shortest and succeed most often. */
const PROMISE = { upward: 1.2, others: 0.6 };

/** A step of a dive whose other side has not been tried. */
interface Choice {
  readonly mark: number;
  readonly column: number;
  readonly value: number;
  readonly up: boolean;
}

/** Rounds variables by a rule and re-solves the LP, going back a little where that fails. */
export function diving(rule: keyof typeof RULES): CostlyHeuristic {
  return {
    name: `${rule}-dive`,
    promise: rule === "upward" ? PROMISE.upward : PROMISE.others,
    call: { work: 2e7, firstLps: 2 },
    run: (context, workLimit) =>
      context.probe.keepingSolution(() => dive(context, RULES[rule], workLimit)),
  };
}

async function dive(
  context: EngineHeuristicContext,
  rule: DivingRule,
  workLimit: number,
): Promise<void> {
  const { probe, account } = context;
  const start = account.spent;
  const choices: Choice[] = [];
  const round = ({ column, value, up }: Choice): boolean =>
    up
      ? probe.narrow(column, Math.ceil(value), Infinity)
      : probe.narrow(column, -Infinity, Math.floor(value));
  const isSolved = async (): Promise<boolean> =>
    (await probe.solveLp(MAX_ITERATIONS)) === "optimal";
  let backtracks = 0;
  for (let x = context.x.slice(), steps = 0; ; x = probe.x.slice(), steps++) {
    const rounded = roundFreely(context, x);
    if (rounded) context.submit(rounded);
    const ranked = probe
      .fractionalColumns(x)
      .map((column) => ({ column, value: x[column], ...rule(context, column, x[column]) }))
      .sort((a, b) => a.penalty - b.penalty);
    if (ranked.length === 0 || context.control.stopped()) return;
    // Out of work for LPs: propagation alone may still finish what the dive has begun.
    if (account.spent >= workLimit)
      return fixAndPropagate(context, x, account.spent + (workLimit - start) / 2);
    // Where LPs are costly, each is shared by as many roundings as it takes to finish in time.
    const stepsLeft =
      steps < MIN_STEPS
        ? Infinity
        : (steps * (workLimit - account.spent)) / (account.spent - start);
    const batch = Math.min(
      Math.ceil((BATCH_SHARE * ranked.length) / stepsLeft),
      MAX_BATCH_SHARE * ranked.length,
    );
    const [first, ...others] = ranked.slice(0, Math.max(1, batch));
    choices.push({ ...first, mark: probe.mark });
    let goesOn = round(choices[choices.length - 1]);
    if (goesOn) for (const other of others) round({ ...other, mark: probe.mark });
    goesOn &&= await isSolved();
    while (!goesOn) {
      const choice = choices.pop();
      if (
        !choice ||
        backtracks > MAX_BACKTRACKS ||
        account.spent >= workLimit ||
        context.control.stopped()
      )
        return;
      probe.backtrack(choice.mark);
      goesOn = round({ ...choice, up: !choice.up }) && (await isSolved());
      if (!goesOn) backtracks++;
    }
  }
}
