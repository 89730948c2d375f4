import { type Model, type SparseRow, toSparseRow } from "@knapcut/core";
import type { Draft } from "./draft.js";
import { type Groups, groupsOf } from "./exactly-one.js";
import { isModest } from "./sparsify.js";

/** A choice is subtracted only from a row that has this share of its columns already, */
const MIN_SHARED = 0.5;
/** and so many different coefficients on them, as where they stand for a time or a size. */
const MIN_LEVELS = 3;

/**
 * Propagation takes each column at its best value, as if all members of an exactly-one row could be
 * chosen at once, or none. Subtracting that equation until the least of their coefficients is zero
 * gives a row with the same points, whose least activity is true to the choice.
 */
export function shiftByChoices(draft: Draft): void {
  const { model } = draft;
  const groups = groupsOf(model);
  if (!groups.members.some(({ length }) => length >= MIN_LEVELS)) return;
  for (let i = 0; i < model.numRows; i++) {
    if (Number.isFinite(model.rowLower[i]) === Number.isFinite(model.rowUpper[i])) continue;
    const row = shiftedRow(model, i, groups);
    if (!row) continue;
    draft.addedRows.push(row);
    draft.dropRow(i);
  }
}

/** A one-sided row after its shifts, as a `≤` row. Only whole numbers are shifted, so nothing is rounded. */
function shiftedRow(
  model: Model,
  row: number,
  { members, groupOf }: Groups,
): SparseRow | undefined {
  const { rowStart, rowIndex, rowValue, rowLower, rowUpper } = model;
  const sign = rowUpper[row] < Infinity ? 1 : -1;
  let upper = sign > 0 ? rowUpper[row] : -rowLower[row];
  if (!isModest(upper) || rowStart[row + 1] - rowStart[row] < MIN_LEVELS) return undefined;
  const byGroup = new Map<number, number[]>();
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
    const group = groupOf[rowIndex[k]];
    if (group >= 0 && !byGroup.get(group)?.push(sign * rowValue[k]))
      byGroup.set(group, [sign * rowValue[k]]);
  }
  const entries = new Map<number, number>();
  const add = (j: number, value: number): unknown => entries.set(j, (entries.get(j) ?? 0) + value);
  for (const [group, values] of byGroup) {
    const shift = shiftOf(values, members[group].length);
    if (shift === 0) continue;
    for (const j of members[group]) add(j, -shift);
    upper -= shift;
  }
  if (entries.size === 0) return undefined;
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++) add(rowIndex[k], sign * rowValue[k]);
  return toSparseRow({ indices: [...entries.keys()], values: [...entries.values()], upper });
}

/** What to subtract from a choice of so many members, of which a row has these coefficients. */
function shiftOf(values: readonly number[], members: number): number {
  if (values.length < Math.max(MIN_LEVELS, MIN_SHARED * members)) return 0;
  if (new Set(values).size < MIN_LEVELS || !values.every(isModest)) return 0;
  const least = values.reduce((a, b) => Math.min(a, b), values.length < members ? 0 : Infinity);
  // With a single negative coefficient, the least activity is right as it is.
  return least > 0 || values.filter((value) => value < 0).length > 1 ? least : 0;
}
