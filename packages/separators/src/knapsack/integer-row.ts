import { decimalScale, FEASIBILITY_TOLERANCE, gcd, type SparseRow } from "@knapcut/core";

/** `Σ coefficients[k]·x[columns[k]] ≤ limit` over binaries. Any sum of its numbers is exact. */
export interface IntegerRow {
  readonly columns: readonly number[];
  /** Integers of either sign, never zero. */
  readonly coefficients: readonly number[];
  readonly limit: number;
}

/** What is known of the columns wherever a cut has to hold. */
export interface Domain {
  /** 1 for an integer column that can be 0 or 1 and nothing else. */
  readonly isBinary: Uint8Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** 1 for a row's `≤` side and −1 for its `≥` side. */
export type Side = 1 | -1;

/** The most that a row's coefficients may add up to in size; a few such sums are still exact. */
export const MAX_TOTAL_WEIGHT = 2 ** 50;
/** Coefficients that are no short decimals are scaled until they add up to about this. */
const ROUNDED_TOTAL_WEIGHT = 2 ** 40;

export function finiteSides(row: Pick<SparseRow, "lower" | "upper">): Side[] {
  const sides: Side[] = [];
  if (row.upper < Infinity) sides.push(1);
  if (row.lower > -Infinity) sides.push(-1);
  return sides;
}

/**
 * Relaxes one side of a row to its binaries and to integer coefficients. Every point that meets the
 * row within the feasibility tolerance meets the result. There is none if a column that is not
 * binary lacks the bound it would be relaxed to.
 */
export function toIntegerRow(row: SparseRow, side: Side, domain: Domain): IntegerRow | undefined {
  const columns: number[] = [];
  const values: number[] = [];
  let limit = side === 1 ? row.upper : -row.lower;
  let roundingError = 0;
  for (let k = 0; k < row.indices.length; k++) {
    const column = row.indices[k];
    const value = side * row.values[k];
    if (domain.isBinary[column]) {
      columns.push(column);
      values.push(value);
      continue;
    }
    const least = value * (value > 0 ? domain.lower[column] : domain.upper[column]);
    if (least === 0) continue;
    limit -= least;
    roundingError += Number.EPSILON * (Math.abs(least) + Math.abs(limit));
  }
  if (!Number.isFinite(limit) || columns.length === 0) return undefined;
  return scaleToIntegers(columns, values, limit + roundingError + FEASIBILITY_TOLERANCE);
}

function scaleToIntegers(columns: number[], values: number[], limit: number): IntegerRow {
  const total = totalSize(values);
  const decimal = decimalScale(values);
  if (decimal !== undefined && total * decimal <= MAX_TOTAL_WEIGHT) {
    const scaled = values.map((value) => Math.round(value * decimal));
    // Scaling may round a limit that is a whole number to just below it.
    const margin = decimal === 1 ? 0 : 2 * Number.EPSILON * Math.abs(limit * decimal);
    return inLowestTerms(columns, scaled, Math.floor(limit * decimal + margin));
  }
  // A power of two scales without error, and rounding down relaxes since no binary is negative.
  const exponent = Math.floor(Math.log2(ROUNDED_TOTAL_WEIGHT / Math.max(total, Number.EPSILON)));
  const scaled = values.map((value) => Math.floor(value * 2 ** exponent));
  return inLowestTerms(columns, scaled, Math.floor(limit * 2 ** exponent));
}

export function totalSize(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += Math.abs(value);
  return total;
}

/** Drops zeros, divides by the common factor and keeps the limit within reach of the left side. */
export function inLowestTerms(
  columns: readonly number[],
  integers: readonly number[],
  limit: number,
): IntegerRow {
  let divisor = 0;
  for (let k = 0; k < integers.length && divisor !== 1; k++) divisor = gcd(divisor, integers[k]);
  const total = totalSize(integers);
  const reachable = Math.max(-total - 1, Math.min(limit, total));
  return {
    columns: columns.filter((_, k) => integers[k] !== 0),
    coefficients: integers.filter((value) => value !== 0).map((value) => value / divisor),
    limit: Math.floor(reachable / Math.max(divisor, 1)),
  };
}
