import { isBinaryColumn, type Model } from "@knapcut/core";

/** Rows that say that exactly one of their binaries is 1, no two of them sharing a column. */
export interface Groups {
  readonly members: readonly Int32Array[];
  /** By column: its group, or −1. */
  readonly groupOf: Int32Array;
  /** By row: 1 if it is a group. */
  readonly isGroupRow: Uint8Array;
}

const cache = new WeakMap<Model, Groups>();

export function groupsOf(model: Model): Groups {
  const known = cache.get(model);
  if (known) return known;
  const { numRows, rowStart, rowIndex, rowValue, rowLower, rowUpper } = model;
  const groups = {
    members: [] as Int32Array[],
    groupOf: new Int32Array(model.numCols).fill(-1),
    isGroupRow: new Uint8Array(numRows),
  };
  for (let i = 0; i < numRows; i++) {
    if (rowLower[i] !== rowUpper[i] || rowUpper[i] === 0 || rowStart[i] === rowStart[i + 1])
      continue;
    const columns = rowIndex.subarray(rowStart[i], rowStart[i + 1]);
    const fits = (j: number, k: number): boolean =>
      rowValue[rowStart[i] + k] === rowUpper[i] &&
      isBinaryColumn(model, j) &&
      groups.groupOf[j] < 0;
    if (!columns.every(fits)) continue;
    for (const j of columns) groups.groupOf[j] = groups.members.length;
    groups.members.push(columns);
    groups.isGroupRow[i] = 1;
  }
  cache.set(model, groups);
  return groups;
}
