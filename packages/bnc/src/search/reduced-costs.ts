import { type BoundChange, INTEGRALITY_TOLERANCE } from "@knapcut/core";
import type { Search } from "./search.js";

/** An optimal LP solution with its reduced costs. */
export interface PricedSolution {
  readonly value: number;
  readonly x: Float64Array;
  readonly reducedCost: Float64Array;
}

/** Reduced costs are off by up to the LP's dual tolerance, so that much of each is not counted. */
const DUAL_TOLERANCE = 2e-7;
/** A bound this far from the LP value is no help. */
const MAX_DISTANCE = 1e6;

export function copyPricedSolution({ value, x, reducedCost }: PricedSolution): PricedSolution {
  return { value, x: x.slice(), reducedCost: reducedCost.slice() };
}

/**
 * Moving a non-basic column by `t` raises the LP's value by at least `t` times its reduced cost,
 * so it cannot move further than the cutoff allows. This holds wherever that LP was a relaxation.
 * Tightens the domain and returns the changes, or `undefined` if no better solution is left.
 */
export function fixByReducedCost(search: Search, lp: PricedSolution): BoundChange[] | undefined {
  const { domain, integerColumns } = search;
  const { x, reducedCost } = lp;
  const room = search.cutoff() - lp.value;
  const changes: BoundChange[] = [];
  if (room === Infinity) return changes;
  if (room < 0) return undefined;
  for (let k = 0; k < integerColumns.length; k++) {
    const column = integerColumns[k];
    const rate = Math.abs(reducedCost[column]) - DUAL_TOLERANCE;
    if (rate <= 0 || room > MAX_DISTANCE * rate) continue;
    const isUpper = reducedCost[column] > 0;
    const reach = room / rate + INTEGRALITY_TOLERANCE;
    const value = isUpper ? Math.floor(x[column] + reach) : Math.ceil(x[column] - reach);
    if (isUpper ? value >= domain.upper[column] : value <= domain.lower[column]) continue;
    if (!domain.tighten(column, isUpper, value)) return undefined;
    changes.push({ column, isUpper, value });
  }
  return changes;
}
