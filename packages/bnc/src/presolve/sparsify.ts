import type { SparseRow, WorkBudget } from "@knapcut/core";
import type { Draft } from "./draft.js";

/** With whole numbers up to this size, every product and difference is exact. */
const MAX_NUMBER = 1e7;
/** A row must lose this many entries, and this many for each that it gains. */
const MIN_SAVING = 3;
const SAVING_PER_FILL = 3;
const ENTRY_WORK = 8;

/**
 * Shortens rows by subtracting multiples of equations in which integers add up with coefficients of
 * ±1. Such an equation holds exactly, so the new row has the same points as the old one.
 */
export function sparsifyRows(draft: Draft, work: WorkBudget): void {
  const { numRows, numCols, rowStart, rowIndex, rowValue, rowLower } = draft.model;
  const isEquation = Uint8Array.from(rowLower, (_, i) => (isUnitEquation(draft, i) ? 1 : 0));
  if (!isEquation.includes(1)) return;
  const columns = draft.columns;
  const dense = new Float64Array(numCols);
  // For each equation that meets the row: the multiple that cancels its first entry, and how many that cancels.
  const multiple = new Float64Array(numRows);
  const cancelled = new Int32Array(numRows);
  const shared = new Int32Array(numRows);
  const met: number[] = [];
  for (let i = 0; i < numRows && !work.exhausted; i++) {
    if (
      rowStart[i + 1] - rowStart[i] <= MIN_SAVING ||
      draft.isDropped(i) ||
      isEquation[i] === 1 ||
      !isWholeRow(draft, i)
    )
      continue;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = rowIndex[k];
      for (let p = columns.start[j]; p < columns.start[j + 1]; p++) {
        const equation = columns.row[p];
        if (isEquation[equation] === 0) continue;
        if (shared[equation]++ === 0) {
          met.push(equation);
          multiple[equation] = rowValue[k] * columns.value[p];
        }
        if (multiple[equation] === rowValue[k] * columns.value[p]) cancelled[equation]++;
      }
      work.spend(ENTRY_WORK * (columns.start[j + 1] - columns.start[j]));
    }
    let best = -1;
    let bestSaving = MIN_SAVING - 1;
    for (const equation of met) {
      const fill = rowStart[equation + 1] - rowStart[equation] - shared[equation];
      const saving = cancelled[equation] - fill;
      if (saving > bestSaving && saving >= SAVING_PER_FILL * fill)
        [best, bestSaving] = [equation, saving];
      shared[equation] = cancelled[equation] = 0;
    }
    met.length = 0;
    if (best < 0) continue;
    draft.addedRows.push(difference(draft, i, best, multiple[best], dense));
    draft.dropRow(i);
  }
}

export function isModest(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) <= MAX_NUMBER;
}

function isWholeRow({ model }: Draft, row: number): boolean {
  const { rowStart, rowValue, rowLower, rowUpper } = model;
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++) if (!isModest(rowValue[k])) return false;
  return (
    (isModest(rowLower[row]) || rowLower[row] === -Infinity) &&
    (isModest(rowUpper[row]) || rowUpper[row] === Infinity)
  );
}

function isUnitEquation(draft: Draft, row: number): boolean {
  const { rowStart, rowIndex, rowValue, rowLower, rowUpper } = draft.model;
  if (rowLower[row] !== rowUpper[row] || !isModest(rowLower[row])) return false;
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
    if (Math.abs(rowValue[k]) !== 1 || !draft.isInteger(rowIndex[k])) return false;
  }
  return true;
}

/** `row − multiple·equation`. `dense` is all zeros before and after. */
function difference(
  { model }: Draft,
  row: number,
  equation: number,
  multiple: number,
  dense: Float64Array,
): SparseRow {
  const { rowStart, rowIndex, rowValue, rowLower, rowUpper } = model;
  const touched = new Set<number>();
  for (const [i, factor] of [
    [row, 1],
    [equation, -multiple],
  ]) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      dense[rowIndex[k]] += factor * rowValue[k];
      touched.add(rowIndex[k]);
    }
  }
  const indices = Int32Array.from(touched)
    .filter((j) => dense[j] !== 0)
    .sort();
  const values = Float64Array.from(indices, (j) => dense[j]);
  for (const j of indices) dense[j] = 0;
  const shift = multiple * rowLower[equation];
  return { indices, values, lower: rowLower[row] - shift, upper: rowUpper[row] - shift };
}
