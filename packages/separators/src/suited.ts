import type { Model } from "@knapcut/core";
import { Partitioner } from "./gub/partition.js";
import { findGubSets } from "./gub/sets.js";
import type { IntegerRow } from "./knapsack/integer-row.js";
import { ModelRows } from "./knapsack/model-rows.js";

/** How many knapsack rows are looked at, evenly spread, to see whether GUB sets group their items. */
const SAMPLED_ROWS = 50;
/**
 * Aggregation pays when the average binary lies in this many knapsack rows. With more, so many are
 * fractional that sums of rows cost several times as much to separate and hardly move the bound.
 */
const MIN_ROWS_PER_BINARY = 3;
const MAX_ROWS_PER_BINARY = 12;

/**
 * The separator that suits a model's structure. There is at most one, since GUB and AGG each find
 * a cut whenever EXACT does.
 */
export function suitedKnapsackSeparators(model: Model): ("exact" | "agg" | "gub")[] {
  const rows = new ModelRows(model);
  const knapsacks = rows
    .knapsackSides()
    .flatMap((side) => rows.integerRow(side) ?? [])
    .filter(isProperKnapsack);
  if (knapsacks.length === 0) return [];
  const partitioner = new Partitioner(findGubSets(rows), model.numCols);
  const stride = Math.ceil(knapsacks.length / SAMPLED_ROWS);
  const hasGroups = (row: IntegerRow): boolean => partitioner.partition(row).length > 0;
  if (knapsacks.some((row, k) => k % stride === 0 && hasGroups(row))) return ["gub"];
  const entries = knapsacks.flatMap((row) => row.columns);
  const rowsPerBinary = entries.length / new Set(entries).size;
  const aggregates = rowsPerBinary >= MIN_ROWS_PER_BINARY && rowsPerBinary <= MAX_ROWS_PER_BINARY;
  return [aggregates ? "agg" : "exact"];
}

/** Whether a row has two items or more and rules out some packing of them. */
function isProperKnapsack({ coefficients, limit }: IntegerRow): boolean {
  const most = coefficients.reduce((sum, coefficient) => sum + Math.max(coefficient, 0), 0);
  return coefficients.length >= 2 && most > limit;
}
