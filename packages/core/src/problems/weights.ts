import { MAX_COEFFICIENT } from "../model/tolerances.js";
import { decimalScale } from "../util/numbers.js";

/** Weights and capacity as safe integers: the problem's own, times `scale`. */
export interface IntegerWeights {
  readonly weights: number[];
  readonly capacity: number;
  readonly scale: number;
}

/** Weights that are not short decimals are cut off at this fraction of the capacity, or finer. */
const RESOLUTION = 1e9;

/**
 * Scales weights and capacity to integers by a power of ten, so that loads add up without rounding.
 * This is exact for up to nine decimals. Longer ones, such as 1/6, are rounded down: whatever fitted
 * still fits, so bounds stay valid, and a bin is overfull by at most 1e-9 of its capacity per item.
 */
export function integerWeights(problem: {
  readonly weights: readonly number[];
  readonly capacity: number;
}): IntegerWeights {
  const { weights, capacity } = problem;
  const exact = decimalScale([capacity, ...weights]);
  const largest = weights.reduce((most, weight) => Math.max(most, weight), capacity);
  if (exact !== undefined && largest * exact < MAX_COEFFICIENT) {
    const scaled = weights.map((weight) => Math.round(weight * exact));
    return { weights: scaled, capacity: Math.round(capacity * exact), scale: exact };
  }
  let scale = 1;
  while (capacity * scale < RESOLUTION && Number.isFinite(scale * 10)) scale *= 10;
  const room = Math.ceil(capacity * scale);
  const scaled = weights.map((weight) => Math.min(Math.floor(weight * scale), room + 1));
  return { weights: scaled, capacity: room, scale };
}
