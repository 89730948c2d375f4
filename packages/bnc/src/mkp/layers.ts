import { type DenseSearch, type Model, modelRows } from "@knapcut/core";
import { type Box, remainderOf } from "../subtree/remainder.js";

/** The part of a knapsack with one number of items, and its LP solution by the model's columns. */
export interface Layer extends Box {
  readonly bound: number;
  readonly x: Float64Array;
  readonly reducedCost: Float64Array;
}

/** The best solutions have about as many items as the LP's: this many counts on each side are tried. */
const COUNTS_PER_SIDE = 3;

/** The layers near the LP's number of items, best first. Without such a column, the whole model. */
export function layersOf(
  kernel: DenseSearch,
  model: Model,
  countColumn: number | undefined,
): Layer[] {
  const whole = solveLayer(kernel, model, { lower: model.colLower, upper: model.colUpper });
  if (!whole) return [];
  if (countColumn === undefined) return [whole];
  const layers: Layer[] = [];
  const below = Math.floor(whole.x[countColumn]);
  for (let count = below - COUNTS_PER_SIDE + 1; count <= below + COUNTS_PER_SIDE; count++) {
    const box = { lower: model.colLower.slice(), upper: model.colUpper.slice() };
    box.lower[countColumn] = box.upper[countColumn] = count;
    const layer = solveLayer(kernel, model, box);
    if (layer) layers.push(layer);
  }
  return layers.sort((a, b) => a.bound - b.bound);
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
