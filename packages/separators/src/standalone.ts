import {
  assertRow,
  ColumnType,
  InputError,
  literalOf,
  packRows,
  type Row,
  rowViolation,
  type SparseRow,
  toSparseRow,
} from "@knapcut/core";
import { aggregator } from "./aggregated/aggregator.js";
import { aggregationSettings } from "./aggregated/separator.js";
import { Partitioner } from "./gub/partition.js";
import { type GubSet, toKnapsack } from "./knapsack/knapsack.js";
import { ModelRows } from "./knapsack/model-rows.js";
import { DEFAULT_WORK_LIMIT, Pipeline, type Separation } from "./knapsack/pipeline.js";
import { VIOLATION_TOLERANCE } from "./knapsack/reduction.js";
import type { Failure } from "./knapsack/row-separator.js";
import { type AggregationOptions, assertOptions, type SeparatorOptions } from "./options.js";

/** `Σ values[k]·x[indices[k]] ≤ upper`, in integers and with rising indices. */
export interface Cut {
  readonly indices: number[];
  readonly values: number[];
  readonly upper: number;
}

export type SeparationResult =
  /** Every feasible 0-1 point meets `cut`, and the given point exceeds it by `violation`. */
  | { readonly status: "cut"; readonly cut: Cut; readonly violation: number }
  /** The point lies in the convex hull, to within 1e-6. */
  | { readonly status: "no-cut" }
  /** The work limit, the size of a table or numerical trouble ended the call: nothing is known. */
  | { readonly status: "gave-up" };

/**
 * EXACT: separates `point` from the convex hull of the 0-1 solutions of `row`. The coefficients
 * may be any numbers. The two sides of an equation or a range are separated one after the other.
 */
export function separateKnapsack(
  row: Row,
  point: ArrayLike<number>,
  options: SeparatorOptions = {},
): SeparationResult {
  return separateGub(row, [], point, options);
}

/**
 * AGG: as {@link separateKnapsack}, but when `row` has no cut, multiples of `otherRows` are added
 * to it. `"no-cut"` speaks of `row` and of the sums that were tried, not of all rows together.
 */
export function separateAggregated(
  row: Row,
  otherRows: readonly Row[],
  point: ArrayLike<number>,
  options: AggregationOptions = {},
): SeparationResult {
  assertOptions(options, true);
  if (!Array.isArray(otherRows)) throw new InputError("otherRows must be a list of rows");
  const rows = binaryRows([row, ...otherRows], point);
  const pipeline = new Pipeline();
  const aggregate = aggregator(rows, pipeline, aggregationSettings(options), point);
  return separateSides(rows, pipeline, point, options, [], aggregate);
}

/**
 * GUB: separates `point` from the convex hull of the 0-1 solutions of `row` in which at most one
 * variable of each set is 1. Of sets that overlap, disjoint parts are chosen, and `"no-cut"` then
 * speaks of those.
 */
export function separateGub(
  row: Row,
  gubSets: readonly (readonly number[])[],
  point: ArrayLike<number>,
  options: SeparatorOptions = {},
): SeparationResult {
  assertOptions(options, false);
  const rows = binaryRows([row], point);
  if (!Array.isArray(gubSets)) throw new InputError("gubSets must be a list of lists of variables");
  const setRows = gubSets.map((set, k) => atMostOne(set, point.length, `GUB set ${k}`));
  const broken = setRows.find((set) => rowViolation(set, point) > VIOLATION_TOLERANCE);
  if (broken) return found(broken, point);
  const sets = setRows.map(({ indices }) => ({
    literals: Array.from(indices, (column) => literalOf(column, 1)),
    exactlyOne: false,
  }));
  return separateSides(rows, new Pipeline(), point, options, sets);
}

/** Separates the sides of the first of `rows`, until one has a cut. */
function separateSides(
  rows: ModelRows,
  pipeline: Pipeline,
  point: ArrayLike<number>,
  options: SeparatorOptions,
  sets: readonly GubSet[],
  secondAttempt: (failure: Failure) => Separation = ({ separation }) => separation,
): SeparationResult {
  const partitioner = new Partitioner(sets, point.length);
  let status: "no-cut" | "gave-up" = "no-cut";
  pipeline.meter.allow(options.workLimit ?? DEFAULT_WORK_LIMIT);
  for (const inequality of rows.inequalities.slice(0, rows.firstOfRow[1])) {
    const row = rows.integerRow(inequality);
    if (!row) continue;
    const knapsack = toKnapsack(row, partitioner.partition(row));
    const first = pipeline.separate(knapsack, point);
    const separation = secondAttempt({ row, knapsack, separation: first });
    if (separation.status === "cut") return found(separation.cuts[0], point);
    if (separation.status === "gave-up") status = "gave-up";
  }
  return { status };
}

function found(row: SparseRow, point: ArrayLike<number>): SeparationResult {
  const cut = { indices: [...row.indices], values: [...row.values], upper: row.upper };
  return { status: "cut", cut, violation: rowViolation(row, point) };
}

function atMostOne(set: readonly number[], numCols: number, what: string): SparseRow {
  if (!Array.isArray(set)) throw new InputError(`${what} must be a list of variables`);
  const row = { indices: set, values: set.map(() => 1), upper: 1 };
  assertRow(row, numCols, what);
  if (new Set(set).size < set.length) throw new InputError(`${what} has a variable twice`);
  return toSparseRow(row);
}

/** Checks the input, and makes it a model with a binary for each entry of the point. */
function binaryRows(rows: readonly Row[], point: ArrayLike<number>): ModelRows {
  const numCols = point?.length;
  if (!Number.isInteger(numCols)) throw new InputError("the point must be a list of numbers");
  for (let j = 0; j < numCols; j++) {
    const value = point[j];
    if (typeof value === "number" && Math.abs(value - 0.5) <= 0.5 + VIOLATION_TOLERANCE) continue;
    throw new InputError(`entry ${j} of the point is ${String(value)}; it must be from 0 to 1`);
  }
  rows.forEach((row, i) => {
    assertRow(row, numCols, i === 0 ? "the row" : `other row ${i - 1}`);
  });
  return new ModelRows({
    numCols,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    colType: new Uint8Array(numCols).fill(ColumnType.integer),
    ...packRows(rows.map(toSparseRow)),
  });
}
