import type { Separator } from "@knapcut/core";
import { toKnapsack } from "../knapsack/knapsack.js";
import { type RowSeparatorOptions, rowSeparator } from "../knapsack/row-separator.js";
import { Partitioner } from "./partition.js";
import { findGubSets } from "./sets.js";

/** The work of one of the partitioner's steps. */
const PARTITION_WORK = 120;

/** GUB: separates the point from the convex hull of each row together with disjoint GUB sets. */
export function gubSeparator(options: RowSeparatorOptions = {}): Separator {
  return rowSeparator("gub", options, (rows, { meter }) => {
    const partitioner = new Partitioner(findGubSets(rows), rows.model.numCols);
    return {
      knapsackOf(row) {
        const before = partitioner.steps;
        const sets = partitioner.partition(row);
        meter.record(PARTITION_WORK * (partitioner.steps - before));
        return toKnapsack(row, sets);
      },
    };
  });
}
