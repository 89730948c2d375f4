import { EPSILON } from "@knapcut/core";
import type { GroupedItems } from "./knapsack.js";

/** A point that breaks a cut by no more than this counts as satisfying it. */
export const VIOLATION_TOLERANCE = 1e-6;

/** The knapsack that is left once the items at 0 or 1 in the point are fixed there. */
export interface Reduction extends GroupedItems {
  /** The point on the free items; never zero. */
  readonly value: Float64Array;
  /** Each free item's group here, and its index in the whole knapsack. */
  readonly group: readonly number[];
  readonly origin: readonly number[];
  /** The items of the whole knapsack that are fixed at 1. */
  readonly ones: readonly number[];
  /** The item of greatest value among those too heavy for the capacity left, or −1. */
  readonly misfit: number;
}

/** A feasible 0-1 point of a {@link Reduction}, as the free items that it packs. */
export type Packing = number[];

/**
 * The point lies in the knapsack's polytope exactly when it lies in this face of it. In no group
 * may `values` add up to more than 1. Items that do not fit are left out of the free ones.
 */
export function reduce(items: GroupedItems, values: Float64Array): Reduction {
  let ones: number[] = [];
  let capacity = items.capacity;
  for (let i = 0; i < items.size; i++) {
    if (values[i] < 1 - EPSILON) continue;
    ones.push(i);
    capacity -= items.weight[i];
  }
  if (capacity < 0) {
    // The face is empty, so there is nothing to lift from: leave these items free.
    ones = [];
    capacity = items.capacity;
  }
  const ceiling = ones.length > 0 ? 1 - EPSILON : Infinity;
  const origin: number[] = [];
  const group: number[] = [];
  const groupStart = [0];
  let misfit = -1;
  for (let g = 1, i = 0; i < items.size; g++) {
    for (; i < items.groupStart[g]; i++) {
      if (values[i] <= 2 * EPSILON || values[i] >= ceiling) continue;
      if (items.weight[i] <= capacity) {
        origin.push(i);
        group.push(groupStart.length - 1);
      } else if (misfit < 0 || values[i] > values[misfit]) {
        misfit = i;
      }
    }
    if (origin.length > groupStart[groupStart.length - 1]) groupStart.push(origin.length);
  }
  const size = origin.length;
  const weight = new Float64Array(size);
  const value = new Float64Array(size);
  for (let k = 0; k < size; k++) {
    weight[k] = items.weight[origin[k]];
    value[k] = values[origin[k]];
  }
  return { size, weight, groupStart, capacity, value, group, origin, ones, misfit };
}

export function sumOver(packing: readonly number[], values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < packing.length; k++) sum += values[packing[k]];
  return sum;
}

/** Sorts by falling key. It is quick when, as between two calls of an oracle, little has moved. */
export function sortByFalling(order: number[], key: Float64Array): void {
  for (let k = 1; k < order.length; k++) {
    const item = order[k];
    const itemKey = key[item];
    let at = k;
    for (; at > 0 && key[order[at - 1]] < itemKey; at--) order[at] = order[at - 1];
    order[at] = item;
  }
}

export function indicesUpTo(count: number): number[] {
  const indices: number[] = [];
  for (let i = 0; i < count; i++) indices.push(i);
  return indices;
}
