import { EPSILON, FEASIBILITY_TOLERANCE, type SparseRow } from "@knapcut/core";
import type { LpPoint } from "./lp-point.js";
import type { SparseSum } from "./sparse-sum.js";

/** A coefficient below this share of the largest is moved into the right side through a bound. */
const MIN_COEFFICIENT_SHARE = 1e-6;
/** A cut has at most this many entries, plus a share of the columns. */
const MAX_ENTRIES = { fixed: 100, share: 0.15 };
const MIN_EFFICACY = 1e-5;
/** Relative to the largest coefficient, a larger side leaves too few digits for the violation. */
const MAX_SIDE = 1e8;
const MAX_INTEGRAL_MULTIPLIER = 12;
const MAX_INTEGRAL_COEFFICIENT = 1e4;

/** A cut `values·x ≤ side` while it is being made safe. */
interface RawCut {
  indices: number[];
  values: number[];
  side: number;
}

/**
 * Turns `sum·x ≤ side` into a row that the LP can bear: no tiny coefficients, not too dense, well
 * scaled. Each step relaxes the cut or keeps its integer points. Returns nothing if it is then too weak.
 */
export function safeCut(sum: SparseSum, side: number, point: LpPoint): SparseRow | undefined {
  const indices = sum.indices.filter((j) => sum.values[j] !== 0).sort((a, b) => a - b);
  const cut = { indices, values: indices.map((j) => sum.values[j]), side };
  tightenIntegers(cut, point);
  const threshold = MIN_COEFFICIENT_SHARE * largestOf(cut);
  const isFixed = (j: number): boolean => point.lower[j] === point.upper[j];
  relaxAway(cut, point, (j, value) => Math.abs(value) < threshold || isFixed(j));
  if (!thinOut(cut, point) || cut.indices.length === 0) return undefined;
  if (!scaleToIntegers(cut, point)) scale(cut, 2 ** -Math.round(Math.log2(largestOf(cut))));
  let violation = -cut.side;
  let squares = 0;
  for (let k = 0; k < cut.indices.length; k++) {
    violation += cut.values[k] * point.value[cut.indices[k]];
    squares += cut.values[k] ** 2;
  }
  const isUseful = violation > MIN_EFFICACY * Math.sqrt(squares);
  if (!isUseful || !(Math.abs(cut.side) < MAX_SIDE * largestOf(cut))) return undefined;
  const row = { indices: new Int32Array(cut.indices), values: new Float64Array(cut.values) };
  return { ...row, lower: -Infinity, upper: cut.side };
}

function largestOf({ values }: RawCut): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

function scale(cut: RawCut, factor: number): void {
  for (let k = 0; k < cut.values.length; k++) cut.values[k] *= factor;
  cut.side *= factor;
}

/** Replaces terms by their least values. An infinite one makes the side infinite, and the cut void. */
function relaxAway(
  cut: RawCut,
  point: LpPoint,
  shouldGo: (column: number, value: number) => boolean,
): void {
  const { indices, values } = cut;
  let size = 0;
  for (let k = 0; k < indices.length; k++) {
    if (shouldGo(indices[k], values[k])) {
      cut.side -= values[k] * (values[k] > 0 ? point.lower : point.upper)[indices[k]];
    } else {
      indices[size] = indices[k];
      values[size++] = values[k];
    }
  }
  indices.length = size;
  values.length = size;
}

/** Drops the smallest terms that are at their least value, which leaves the violation as it is. */
function thinOut(cut: RawCut, point: LpPoint): boolean {
  const surplus =
    cut.indices.length - Math.floor(MAX_ENTRIES.fixed + MAX_ENTRIES.share * point.numCols);
  if (surplus <= 0) return true;
  const isIdle = (j: number, value: number): boolean =>
    (value > 0 ? point.value[j] - point.lower[j] : point.upper[j] - point.value[j]) <= EPSILON;
  const sizes = new Float64Array(cut.values.filter((value, k) => isIdle(cut.indices[k], value)));
  if (sizes.length < surplus) return false;
  const threshold = sizes.map(Math.abs).sort()[surplus - 1];
  let left = surplus;
  relaxAway(
    cut,
    point,
    (j, value) => Math.abs(value) <= threshold && isIdle(j, value) && left-- > 0,
  );
  return true;
}

/** An integer's coefficient need not exceed the most by which the cut can be violated. */
function tightenIntegers(cut: RawCut, { lower, upper, isInteger }: LpPoint): void {
  const { indices, values } = cut;
  let excess = -cut.side;
  let magnitude = Math.abs(cut.side);
  for (let k = 0; k < indices.length; k++) {
    const most = values[k] * (values[k] > 0 ? upper : lower)[indices[k]];
    excess += most;
    magnitude += Math.abs(most);
  }
  if (!(excess > MIN_COEFFICIENT_SHARE * magnitude && excess < Infinity)) return;
  for (let k = 0; k < indices.length; k++) {
    if (isInteger[indices[k]] === 0 || Math.abs(values[k]) <= excess) continue;
    const tightened = Math.sign(values[k]) * excess;
    cut.side -= (values[k] - tightened) * (values[k] > 0 ? upper : lower)[indices[k]];
    values[k] = tightened;
  }
}

/** If a small multiple of an all-integer cut has whole coefficients, its side can be rounded down. */
function scaleToIntegers(cut: RawCut, { lower, upper, isInteger }: LpPoint): boolean {
  const { indices, values } = cut;
  if (indices.some((j) => isInteger[j] === 0)) return false;
  const smallest = values.reduce((least, value) => Math.min(least, Math.abs(value)), Infinity);
  const largest = largestOf(cut);
  for (let multiplier = 1; multiplier <= MAX_INTEGRAL_MULTIPLIER; multiplier++) {
    const factor = multiplier / smallest;
    if (factor * largest > MAX_INTEGRAL_COEFFICIENT) return false;
    if (values.some((value) => Math.abs(factor * value - Math.round(factor * value)) > EPSILON))
      continue;
    let side = factor * cut.side;
    for (let k = 0; k < indices.length; k++) {
      const change = Math.round(factor * values[k]) - factor * values[k];
      if (change !== 0) side += change * (change > 0 ? upper : lower)[indices[k]];
    }
    if (side === Infinity) return false;
    cut.values = values.map((value) => Math.round(factor * value));
    cut.side = Math.floor(side + 10 * FEASIBILITY_TOLERANCE + EPSILON * Math.abs(side));
    return true;
  }
  return false;
}
