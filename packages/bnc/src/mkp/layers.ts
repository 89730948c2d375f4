import { type DenseSearch, type Model, modelRows } from "@knapcut/core";
import { type Box, remainderOf } from "../subtree/remainder.js";

/** The part of a knapsack with one number of items, and its LP solution by the model's columns. */
export interface Layer extends Box {
  readonly bound: number;
  readonly x: Float64Array;
  readonly reducedCost: Float64Array;
}

/** This many counts on each side of the LP's are tried. */
const COUNTS_PER_SIDE = 2;

/** The layers of a model in which good solutions are likely. Each LP is solved once. */
export class Layers {
  private readonly model: Model;
  private readonly countColumn: number | undefined;
  /** By count; the whole model has none. */
  private readonly solved = new Map<number | undefined, Layer | undefined>();

  constructor(model: Model, countColumn: number | undefined) {
    this.model = model;
    this.countColumn = countColumn;
  }

  /**
   * Those near the LP's count, which hold the optimum when rows are dense, and those that a step
   * from the incumbent reaches; best first. Without a count column, the whole model.
   */
  promising(kernel: DenseSearch, incumbent: Float64Array | undefined): Layer[] {
    const whole = this.layer(kernel, undefined);
    if (!whole || this.countColumn === undefined) return whole ? [whole] : [];
    const first = Math.floor(whole.x[this.countColumn]) - COUNTS_PER_SIDE + 1;
    const counts = new Set(Array.from({ length: 2 * COUNTS_PER_SIDE }, (_, k) => first + k));
    if (incumbent) {
      const count = incumbent.subarray(0, this.countColumn).reduce((sum, value) => sum + value, 0);
      for (const step of [-1, 0, 1]) counts.add(Math.round(count) + step);
    }
    const layers = [...counts].flatMap((count) => this.layer(kernel, count) ?? []);
    // Without an incumbent none of these need hold a solution, but the whole model does if any.
    return [...(incumbent ? [] : [whole]), ...layers.sort((a, b) => a.bound - b.bound)];
  }

  private layer(kernel: DenseSearch, count: number | undefined): Layer | undefined {
    const { model, countColumn, solved } = this;
    if (!solved.has(count)) {
      const box = { lower: model.colLower.slice(), upper: model.colUpper.slice() };
      if (count !== undefined && countColumn !== undefined) {
        box.lower[countColumn] = box.upper[countColumn] = count;
      }
      solved.set(count, solveLayer(kernel, model, box));
    }
    return solved.get(count);
  }
}

function solveLayer(kernel: DenseSearch, model: Model, box: Box): Layer | undefined {
  const remainder = remainderOf(model, modelRows(model), box, Infinity);
  if (!remainder) return undefined;
  kernel.load(remainder.problem);
  const bound = kernel.takeOpen();
  if (bound === undefined) return undefined;
  const x = remainder.fixed;
  const reducedCost = new Float64Array(model.numCols);
  remainder.columns.forEach((column, k) => {
    x[column] = kernel.point[k];
    reducedCost[column] = kernel.reducedCost[k];
  });
  return { ...box, bound: bound + remainder.offset, x, reducedCost };
}
