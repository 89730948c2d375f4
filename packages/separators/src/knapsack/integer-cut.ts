import type { DominanceTable } from "./dominance-table.js";
import type { ItemCut } from "./knapsack.js";
import { GaveUp } from "./meter.js";
import type { Reduction } from "./reduction.js";

/** A vertex with a larger denominator is rounded: the lifting table grows with the coefficients. */
const MAX_DENOMINATOR = 10_000;
/** How far from an integer a scaled coefficient may be and still count as one. */
const FRACTION_TOLERANCE = 1e-6;
/** Tried in turn when the vertex has no small denominator. */
const ROUNDING_SCALES = [1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** The share of the violation that must survive rounding. */
const KEPT_VIOLATION = 0.75;

/**
 * Turns the violated `α·x ≤ 1` into small integers. The right side is then found afresh by an exact
 * knapsack in integers, so the cut is valid whatever error α carries.
 */
export function toIntegerCut(
  items: Reduction,
  alpha: Float64Array,
  table: DominanceTable,
): ItemCut {
  const { weight, groupStart, capacity, value } = items;
  const wanted = KEPT_VIOLATION * (dot(alpha, value) - 1);
  const denominator = commonDenominator(alpha);
  for (const scale of denominator ? [denominator, ...ROUNDING_SCALES] : ROUNDING_SCALES) {
    const coefficient = alpha.map((entry) => Math.max(0, Math.round(entry * scale)));
    table.reset(capacity);
    for (let g = 1; g < groupStart.length; g++) {
      table.extend(weight, coefficient, groupStart[g - 1], groupStart[g]);
    }
    const limit = table.best(capacity);
    if (dot(coefficient, value) > limit * (1 + wanted)) return { coefficient, limit };
  }
  throw new GaveUp();
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < b.length; i++) sum += a[i] * b[i];
  return sum;
}

function commonDenominator(fractions: Float64Array): number | undefined {
  let common = 1;
  for (const fraction of fractions) {
    common *= denominatorOf(fraction * common, MAX_DENOMINATOR / common);
    if (common > MAX_DENOMINATOR) return undefined;
  }
  return common;
}

/** Walks the continued fraction of `value` until a convergent matches it or passes `most`. */
function denominatorOf(value: number, most: number): number {
  let previous = 0;
  let current = 1;
  let rest = value;
  const misses = (): boolean =>
    Math.abs(value * current - Math.round(value * current)) > FRACTION_TOLERANCE;
  while (current <= most && misses()) {
    rest = 1 / (rest - Math.floor(rest));
    [previous, current] = [current, Math.floor(rest) * current + previous];
  }
  return current;
}
