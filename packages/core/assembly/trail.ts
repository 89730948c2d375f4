// The bound changes on the path to the current node, so that they can be undone.

import { lower, upper } from "./problem";

export const TRAIL_CAPACITY: i32 = 16384;

@unmanaged
class Change {
  lower: f64;
  upper: f64;
  column: i32;
}

const CHANGE_BYTES: i32 = 24;
const changes = memory.data(CHANGE_BYTES * TRAIL_CAPACITY, 16);
export let trailSize: i32 = 0;

function changeAt(position: i32): Change {
  return changetype<Change>(changes + <usize>(position * CHANGE_BYTES));
}

export function clearTrail(): void {
  trailSize = 0;
}

export function narrow(column: i32, low: f64, high: f64): void {
  const change = changeAt(trailSize++);
  change.column = column;
  change.lower = lower[column];
  change.upper = upper[column];
  lower[column] = low;
  upper[column] = high;
}

export function undoTo(size: i32): void {
  for (let position = trailSize - 1; position >= size; position--) {
    const change = changeAt(position);
    lower[change.column] = change.lower;
    upper[change.column] = change.upper;
  }
  trailSize = size;
}
