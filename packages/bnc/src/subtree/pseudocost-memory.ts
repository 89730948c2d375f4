import { HISTORY_FIELDS } from "@knapcut/core";

/** Old samples count as no more than this many, so that each subtree soon has its own averages. */
const MAX_SAMPLES = 8;

/** Carries the kernel's pseudocosts from one subtree to the next, by the model's columns. */
export class PseudocostMemory {
  private readonly kept: Float64Array;

  constructor(numCols: number) {
    this.kept = new Float64Array(HISTORY_FIELDS * numCols);
  }

  recall(history: Float64Array, columns: Int32Array): void {
    columns.forEach((column, k) => {
      for (let field = 0; field < HISTORY_FIELDS; field++) {
        history[HISTORY_FIELDS * k + field] = this.kept[HISTORY_FIELDS * column + field];
      }
    });
  }

  remember(history: Float64Array, columns: Int32Array): void {
    columns.forEach((column, k) => {
      for (let sum = 0; sum < HISTORY_FIELDS; sum += 2) {
        const from = HISTORY_FIELDS * k + sum;
        const to = HISTORY_FIELDS * column + sum;
        const weight = Math.min(1, MAX_SAMPLES / history[from + 1]);
        this.kept[to] = weight * history[from];
        this.kept[to + 1] = weight * history[from + 1];
      }
    });
  }
}
