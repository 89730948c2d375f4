import type { Model } from "@knapcut/core";

/** For each column, how many rows could be broken by moving it down, and up. */
export interface Locks {
  readonly down: Int32Array;
  readonly up: Int32Array;
}

const cache = new WeakMap<Model, Locks>();

export function locksOf(model: Model): Locks {
  const known = cache.get(model);
  if (known) return known;
  const { numCols, numRows, rowStart, rowIndex, rowValue, rowLower, rowUpper } = model;
  const locks = { down: new Int32Array(numCols), up: new Int32Array(numCols) };
  for (let i = 0; i < numRows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (rowUpper[i] < Infinity) (rowValue[k] > 0 ? locks.up : locks.down)[rowIndex[k]]++;
      if (rowLower[i] > -Infinity) (rowValue[k] > 0 ? locks.down : locks.up)[rowIndex[k]]++;
    }
  }
  cache.set(model, locks);
  return locks;
}
