import type { DenseProblem, DenseRow } from "@knapcut/core";

/** Any range around 0 is valid. This one is seldom reached, in units of a row's length. */
const SHORTFALL_LOWER = -4;
const SHORTFALL_UPPER = 1;

/**
 * The problem as a search for room: minimise a last column t, by which every inequality may be
 * exceeded in proportion to its length. The objective becomes the last row, with a side that cuts
 * nothing off until it is tightened to the cutoff. Better solutions are the points with t ≤ 0.
 *
 * Where nodes die because the rows clash and not because the profit is too low, t measures how near
 * a node is to dying, which the objective does not. Branching and fixing then aim at the right thing.
 */
export function slackForm(problem: DenseProblem): DenseProblem {
  const { cost, lower, upper, isInteger, rows } = problem;
  const highest = cost.reduce((sum, c, j) => sum + Math.max(c * lower[j], c * upper[j]), 0);
  const objectiveRow = { values: cost, lower: -Infinity, upper: highest + length(cost) };
  const integers = new Uint8Array(cost.length + 1);
  integers.set(isInteger);
  return {
    cost: extended(new Float64Array(cost.length), 1),
    lower: extended(lower, SHORTFALL_LOWER),
    upper: extended(upper, SHORTFALL_UPPER),
    isInteger: integers,
    rows: [...rows, objectiveRow].map(softened),
  };
}

function softened({ values, lower, upper }: DenseRow): DenseRow {
  const sign = Number(upper === Infinity) - Number(lower === -Infinity);
  return { values: extended(values, sign * length(values)), lower, upper };
}

function length(values: Float64Array): number {
  let squares = 0;
  for (let j = 0; j < values.length; j++) squares += values[j] * values[j];
  return Math.sqrt(squares);
}

function extended(values: Float64Array, last: number): Float64Array {
  const longer = new Float64Array(values.length + 1);
  longer.set(values);
  longer[values.length] = last;
  return longer;
}
