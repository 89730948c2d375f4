import type { Separator } from "@knapcut/core";
import { toKnapsack } from "../knapsack/knapsack.js";
import { type RowSeparatorOptions, rowSeparator } from "../knapsack/row-separator.js";

/** EXACT: separates the point from the convex hull of each row on its own. */
export function exactSeparator(options: RowSeparatorOptions = {}): Separator {
  return rowSeparator("exact", options, () => ({ knapsackOf: (row) => toKnapsack(row) }));
}
