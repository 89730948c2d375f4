import type { Meter } from "./meter.js";
import { indicesUpTo, type Packing, type Reduction, sortByFalling } from "./reduction.js";

/** The work of sorting and packing, per item. */
const ITEM_WORK = 12;

/** Quick ways to good packings of one reduced knapsack. */
export class Greedy {
  /** The profit per weight at which the last {@link pack} ran out of room. */
  price = 0;
  private readonly items: Reduction;
  private readonly meter: Meter;
  private readonly byValue: number[];
  private readonly byRatio: number[];
  private readonly ratio: Float64Array;
  /** The packed member of each group, or −1. */
  private readonly member: number[];
  private room = 0;

  constructor(items: Reduction, meter: Meter) {
    this.items = items;
    this.meter = meter;
    this.byValue = indicesUpTo(items.size).sort((a, b) => items.value[b] - items.value[a]);
    this.byRatio = this.byValue.slice();
    this.ratio = new Float64Array(items.size);
    this.member = indicesUpTo(items.groupStart.length - 1);
  }

  /** Packs by falling profit per weight. */
  pack(profit: Float64Array): Packing {
    const { size, weight, group } = this.items;
    const { ratio, byRatio, member } = this;
    for (let i = 0; i < size; i++) ratio[i] = profit[i] / weight[i];
    sortByFalling(byRatio, ratio);
    this.empty();
    this.price = 0;
    for (const item of byRatio) {
      if (profit[item] <= 0) break;
      if (!this.add(item) && this.price === 0 && member[group[item]] < 0) this.price = ratio[item];
    }
    return this.packed();
  }

  /** The last packing, after exchanges of one item for another for as long as they gain. */
  improve(profit: Float64Array): Packing {
    const { size, weight, group } = this.items;
    const { member } = this;
    for (let packing = this.packed(); ; packing = this.packed()) {
      this.meter.charge(size * packing.length);
      let gain = 0;
      let entering = -1;
      let leaving = -1;
      for (let item = 0; item < size; item++) {
        const rival = member[group[item]];
        if (rival === item || profit[item] <= gain) continue;
        const needed = weight[item] - this.room;
        for (const other of packing) {
          if (weight[other] < needed || profit[item] - profit[other] <= gain) continue;
          if (rival >= 0 && rival !== other) continue;
          gain = profit[item] - profit[other];
          entering = item;
          leaving = other;
        }
      }
      if (entering < 0) return packing;
      member[group[leaving]] = -1;
      this.room += weight[leaving];
      this.add(entering);
    }
  }

  /**
   * A maximal packing that holds as much of `wanted` as fits. Since α ≥ 0, its row in the
   * separation LP implies the row of any packing inside it.
   */
  complete(wanted: readonly number[]): Packing {
    this.empty();
    for (const item of wanted) this.add(item);
    for (const item of this.byValue) this.add(item);
    return this.packed();
  }

  private empty(): void {
    this.meter.charge(ITEM_WORK * this.items.size);
    const { member } = this;
    for (let g = 0; g < member.length; g++) member[g] = -1;
    this.room = this.items.capacity;
  }

  private add(item: number): boolean {
    const { weight, group } = this.items;
    if (weight[item] > this.room || this.member[group[item]] >= 0) return false;
    this.member[group[item]] = item;
    this.room -= weight[item];
    return true;
  }

  private packed(): Packing {
    const packing: Packing = [];
    for (const item of this.member) if (item >= 0) packing.push(item);
    return packing;
  }
}
