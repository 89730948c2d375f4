import {
  type IntegerRow,
  inLowestTerms,
  MAX_TOTAL_WEIGHT,
  totalSize,
} from "../knapsack/integer-row.js";
import { type Knapsack, toKnapsack } from "../knapsack/knapsack.js";
import type { ModelRows } from "../knapsack/model-rows.js";
import { GAVE_UP, type ItemSets, type Pipeline, type Separation } from "../knapsack/pipeline.js";
import type { Failure } from "../knapsack/row-separator.js";
import { type AggregationRule, Partners } from "./partners.js";

/** The work of adding two rows and laying the sum out as a knapsack, per entry. */
const ENTRY_WORK = 120;

export interface AggregationSettings {
  readonly aggregations: number;
  readonly rule: AggregationRule;
}

/** Returns what AGG does, at the point `x`, with a row whose own knapsack has no cut. */
export function aggregator(
  rows: ModelRows,
  pipeline: Pipeline,
  { aggregations, rule }: AggregationSettings,
  x: ArrayLike<number>,
): (failure: Failure) => Separation {
  let partners: Partners | undefined;
  return ({ row, knapsack, separation }) => {
    for (let done = 0; done < aggregations && separation.status === "no-cut"; done++) {
      if (separation.packings.length === 0) break;
      partners ??= new Partners(rows, x, pipeline.meter);
      const partner = partners.choose(knapsack, separation, rule);
      if (!partner) break;
      const sum = addMultiple(row, partner.row, partner.multiplier);
      if (!sum) return GAVE_UP;
      pipeline.meter.record(ENTRY_WORK * sum.columns.length);
      const next = toKnapsack(sum);
      separation = pipeline.separate(next, x, carryOver(partner.survivors, knapsack, next));
      row = sum;
      knapsack = next;
    }
    return separation;
  };
}

/** `a + multiplier·c`, unless its numbers would be too large to add up exactly. */
export function addMultiple(
  a: IntegerRow,
  c: IntegerRow,
  multiplier: number,
): IntegerRow | undefined {
  const total = totalSize(a.coefficients) + multiplier * totalSize(c.coefficients);
  if (total > MAX_TOTAL_WEIGHT) return undefined;
  const sums = new Map(a.columns.map((column, k) => [column, a.coefficients[k]]));
  c.columns.forEach((column, k) => {
    sums.set(column, (sums.get(column) ?? 0) + multiplier * c.coefficients[k]);
  });
  return inLowestTerms([...sums.keys()], [...sums.values()], a.limit + multiplier * c.limit);
}

/** The same packings in another knapsack's items, less any item that it lacks. */
function carryOver(packings: ItemSets, from: Knapsack, to: Knapsack): ItemSets {
  const itemOf = new Map(to.literal.map((literal, item) => [literal, item]));
  return packings.map((packing) => packing.map((item) => itemOf.get(from.literal[item]) ?? -1));
}
