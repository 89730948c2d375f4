import { GaveUp, type Meter } from "./meter.js";

/** The most pairs in all layers together, which take 16 bytes each. */
const MAX_PAIRS = 2 ** 23;
const INITIAL_PAIRS = 1024;
/** The work of a merge, per pair read and for the call itself. */
const PAIR_WORK = 2;
const MERGE_WORK = 20;

/**
 * The function W(z), the best profit within capacity z, as its undominated (weight, profit) pairs.
 * Both rise strictly along a layer, so its length does not depend on the scale of the weights.
 * Layers form a stack: each is the one below with more groups added, and the top one is current.
 */
export class DominanceTable {
  private weights: Float64Array = new Float64Array(INITIAL_PAIRS);
  private profits: Float64Array = new Float64Array(INITIAL_PAIRS);
  /** Layer `k` holds the pairs from `starts[k]` up to `starts[k + 1]`. */
  private readonly starts: number[] = [0, 0];
  private top = 0;
  private capacity = 0;
  private readonly meter: Meter;

  constructor(meter: Meter) {
    this.meter = meter;
  }

  /** Starts again from the empty packing. Pairs heavier than `capacity` will not be kept. */
  reset(capacity: number): void {
    this.capacity = capacity;
    this.top = 0;
    this.starts[1] = 1;
    this.weights[0] = 0;
    this.profits[0] = 0;
  }

  /** The length of the current layer. */
  get size(): number {
    return this.starts[this.top + 1] - this.starts[this.top];
  }

  /** W(`room`) in a layer, or `-Infinity` if no pair is that light. */
  best(room: number, layer: number = this.top): number {
    const at = this.lastWithin(room, layer);
    return at < this.starts[layer] ? -Infinity : this.profits[at];
  }

  /** Opens a layer in which one of the items `from ≤ i < to` may be packed as well. */
  push(weight: Float64Array, profit: Float64Array, from: number, to: number): void {
    const oldStart = this.starts[this.top];
    const start = this.starts[this.top + 1];
    let end = start;
    for (let i = from; i < to; i++) {
      if (profit[i] <= 0 || weight[i] > this.capacity) continue;
      // Each member shifts the old layer, so no pair holds two, and competes with the new one.
      if (end === start) end = this.merge(oldStart, start, weight[i], profit[i]);
      else end = this.move(end, this.merge(start, end, weight[i], profit[i]), start);
    }
    if (end === start) this.save(0);
    else this.starts[++this.top + 1] = end;
  }

  /** Opens a layer that equals the current one for z from `room` on. */
  save(room: number): void {
    const first = Math.max(this.starts[this.top], this.lastWithin(room, this.top));
    const end = this.starts[this.top + 1];
    this.meter.record(end - first);
    this.reserve(2 * end - first);
    this.starts[++this.top + 1] = this.move(first, end, end);
  }

  /** Returns to the layer below. */
  restore(): void {
    this.top--;
  }

  /** As {@link push}, but in place of the current layer. */
  extend(weight: Float64Array, profit: Float64Array, from: number, to: number): void {
    let first = from;
    while (first < to && profit[first] <= 0) first++;
    if (first === to) return;
    this.push(weight, profit, first, to);
    const { starts } = this;
    const top = --this.top;
    starts[top + 1] = this.move(starts[top + 1], starts[top + 2], starts[top]);
  }

  /** Forgets W(z) for z below `room`. */
  dropBelow(room: number): void {
    const { starts, top } = this;
    const first = this.lastWithin(room, top);
    if (first > starts[top]) starts[top + 1] = this.move(first, starts[top + 1], starts[top]);
  }

  /** Keeps the pairs with `profit > least` and `profit − price·weight > leastNet`. */
  prune(least: number, price: number, leastNet: number): void {
    const { weights, profits, starts, top } = this;
    const end = starts[top + 1];
    let kept = starts[top];
    for (let k = kept; k < end; k++) {
      const profit = profits[k];
      if (profit <= least || profit - price * weights[k] <= leastNet) continue;
      weights[kept] = weights[k];
      profits[kept++] = profit;
    }
    starts[top + 1] = kept;
  }

  private lastWithin(room: number, layer: number): number {
    let low = this.starts[layer];
    let high = this.starts[layer + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.weights[middle] <= room) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** Merges the pairs `from ≤ k < to` with the shifted current layer into the space after `to`. */
  private merge(from: number, to: number, addedWeight: number, addedProfit: number): number {
    let shifted = this.starts[this.top];
    const shiftedEnd = this.lastWithin(this.capacity - addedWeight, this.top) + 1;
    const count = to - from + shiftedEnd - shifted;
    this.meter.charge(MERGE_WORK + PAIR_WORK * count);
    this.reserve(to + count);
    const { weights, profits } = this;
    let plain = from;
    let end = to;
    let lastWeight = -1;
    let lastProfit = -1;
    for (let left = count; left > 0; left--) {
      let weight = shifted < shiftedEnd ? weights[shifted] + addedWeight : Infinity;
      let profit: number;
      if (plain < to && weights[plain] <= weight) {
        weight = weights[plain];
        profit = profits[plain++];
      } else {
        profit = profits[shifted++] + addedProfit;
      }
      if (profit <= lastProfit) continue;
      if (weight === lastWeight) end--;
      weights[end] = lastWeight = weight;
      profits[end++] = lastProfit = profit;
    }
    return end;
  }

  /** Copies pairs to a place below them or clear of them, and returns where they end. */
  private move(from: number, to: number, target: number): number {
    const { weights, profits } = this;
    let end = target;
    for (let k = from; k < to; k++) {
      weights[end] = weights[k];
      profits[end++] = profits[k];
    }
    return end;
  }

  private reserve(pairs: number): void {
    if (pairs <= this.weights.length) return;
    if (pairs > MAX_PAIRS) throw new GaveUp();
    const grown = (old: Float64Array): Float64Array => {
      const array = new Float64Array(Math.min(2 * pairs, MAX_PAIRS));
      array.set(old);
      return array;
    };
    this.weights = grown(this.weights);
    this.profits = grown(this.profits);
  }
}
