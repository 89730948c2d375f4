import type { Separator } from "@knapcut/core";
import { toKnapsack } from "../knapsack/knapsack.js";
import { type RowSeparatorOptions, rowSeparator } from "../knapsack/row-separator.js";
import { type AggregationSettings, aggregator } from "./aggregator.js";

export function aggregationSettings(options: Partial<AggregationSettings>): AggregationSettings {
  const { aggregations = 2, rule = "most-points" } = options;
  return { aggregations, rule };
}

/** AGG: as EXACT, but a row without a cut is added to others and separated again. */
export function aggregatedSeparator(
  options: RowSeparatorOptions & Partial<AggregationSettings> = {},
): Separator {
  const settings = aggregationSettings(options);
  return rowSeparator("agg", options, (rows, pipeline) => ({
    knapsackOf: (row) => toKnapsack(row),
    secondAttempt: (x) => aggregator(rows, pipeline, settings, x),
  }));
}
