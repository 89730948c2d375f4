import { ColumnType, EPSILON } from "@knapcut/core";
import type { ActivityRange, Draft } from "./draft.js";

/** Larger derived bounds would only harm the LP. */
const MAX_DUAL_BOUND = 1e9;
/** A bound that moves by less is not worth another round. */
const MIN_STEP = 1e-3;

/**
 * Dual reductions. If moving a column one way never costs more, it need go no further the other way
 * than the point from which its rows hold whatever the other columns do. With no row in the way,
 * that fixes it. This drops feasible solutions, but never all the optimal ones.
 */
export function applyDualBounds(draft: Draft): void {
  const { numRows, numCols, cost, colLower, colUpper } = draft.model;
  // Ranges from before this pass stay valid: it only narrows bounds, each column's once.
  const ranges = Array.from({ length: numRows }, (_, i) => draft.activityRange(i));
  for (let j = 0; j < numCols; j++) {
    if (draft.isFixed(j)) continue;
    let upper = cost[j] >= 0 ? sufficientValue(draft, ranges, j, 1) : Infinity;
    let lower = cost[j] <= 0 ? -sufficientValue(draft, ranges, j, -1) : -Infinity;
    if (upper === -Infinity && lower === Infinity) {
      // In no row and of no cost: any value will do.
      draft.narrow(j, 0, 0);
      continue;
    }
    upper = Math.max(upper, colLower[j]);
    lower = Math.min(lower, colUpper[j]);
    if (upper === colLower[j] ? upper > -Infinity : isWorthwhile(upper, colUpper[j] - upper)) {
      draft.narrow(j, -Infinity, upper);
    } else if (
      lower === colUpper[j] ? lower < Infinity : isWorthwhile(lower, lower - colLower[j])
    ) {
      draft.narrow(j, lower, Infinity);
    }
  }
}

function isWorthwhile(bound: number, step: number): boolean {
  return Math.abs(bound) < MAX_DUAL_BOUND && step > MIN_STEP * Math.max(1, Math.abs(bound));
}

/** The least value of `sign·x` from which on no row needs it to be any larger. */
function sufficientValue(
  draft: Draft,
  ranges: readonly ActivityRange[],
  column: number,
  sign: number,
): number {
  const { rowLower, rowUpper } = draft.model;
  const { start, row, value } = draft.columns;
  let needed = -Infinity;
  for (let k = start[column]; k < start[column + 1] && needed < Infinity; k++) {
    const coefficient = sign * value[k];
    const side = coefficient > 0 ? rowLower[row[k]] : rowUpper[row[k]];
    if (!Number.isFinite(side)) continue;
    const [least, most] = draft.restOfRow(ranges[row[k]], column, value[k]);
    const amount = (side - (coefficient > 0 ? least : most)) / coefficient;
    const noise = EPSILON / Math.max(1, Math.abs(coefficient));
    needed = Math.max(needed, draft.isInteger(column) ? Math.ceil(amount - noise) : amount);
  }
  return needed;
}

/**
 * Marks continuous columns that are integers anyway: by an equation in which all else is integral or,
 * with `dualReductions`, because every row that could stop the column's cost from falling does so at
 * an integer.
 */
export function markImpliedIntegers(draft: Draft, dualReductions: boolean): void {
  const { numCols, cost, colType, colLower, colUpper, rowLower, rowUpper } = draft.model;
  const { start, row, value } = draft.columns;
  const continuous = continuousPerRow(draft);
  for (let j = 0; j < numCols; j++) {
    if (draft.isInteger(j) || draft.isFixed(j)) continue;
    let forced = false;
    let atOptimum = dualReductions && cost[j] !== 0 && isWhole(colLower[j]) && isWhole(colUpper[j]);
    for (let k = start[j]; k < start[j + 1] && !forced; k++) {
      const isEquation = rowLower[row[k]] === rowUpper[row[k]];
      if (draft.isDropped(row[k]) || !(isEquation || atOptimum)) continue;
      const integral = continuous[row[k]] === 1 && isIntegralMultiple(draft, row[k], j, value[k]);
      forced = integral && isEquation;
      atOptimum &&= integral;
    }
    const lower = Math.ceil(colLower[j] - EPSILON) + 0;
    const upper = Math.floor(colUpper[j] + EPSILON);
    if (!(forced || atOptimum) || lower > upper) continue;
    colType[j] = ColumnType.integer;
    colLower[j] = lower;
    colUpper[j] = upper;
    draft.changes++;
    for (let k = start[j]; k < start[j + 1]; k++) continuous[row[k]]--;
  }
}

/** True if, over `pivot`, a row's other coefficients and its sides are integers, as its columns are. */
export function isIntegralMultiple(
  draft: Draft,
  row: number,
  column: number,
  pivot: number,
): boolean {
  const { rowStart, rowIndex, rowValue, rowLower, rowUpper } = draft.model;
  if (!isWhole(rowLower[row] / pivot) || !isWhole(rowUpper[row] / pivot)) return false;
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
    if (rowIndex[k] === column) continue;
    if (!draft.isInteger(rowIndex[k]) || !Number.isInteger(rowValue[k] / pivot)) return false;
  }
  return true;
}

function continuousPerRow(draft: Draft): Int32Array {
  const { numRows, rowStart, rowIndex } = draft.model;
  const counts = new Int32Array(numRows);
  for (let i = 0; i < numRows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      if (!draft.isInteger(rowIndex[k])) counts[i]++;
  }
  return counts;
}

function isWhole(value: number): boolean {
  return value === Math.floor(value);
}
