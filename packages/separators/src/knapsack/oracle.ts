import type { DominanceTable } from "./dominance-table.js";
import type { GroupedItems } from "./knapsack.js";
import { indicesUpTo, type Packing, sortByFalling } from "./reduction.js";

/** Solves one multiple-choice knapsack exactly, for one vector of real profits after another. */
export class Oracle {
  private readonly items: GroupedItems;
  private readonly table: DominanceTable;
  private readonly order: number[];
  /** Per group: the most it can add, gross and net of the price, and how clear its choice is. */
  private readonly gross: Float64Array;
  private readonly net: Float64Array;
  private readonly clarity: Float64Array;

  constructor(items: GroupedItems, table: DominanceTable) {
    const groups = items.groupStart.length - 1;
    this.items = items;
    this.table = table;
    this.order = indicesUpTo(groups);
    this.gross = new Float64Array(groups);
    this.net = new Float64Array(groups);
    this.clarity = new Float64Array(groups);
  }

  /**
   * The most profitable packing, if its profit exceeds `target`. Any `price ≥ 0` per unit of weight
   * gives a Lagrangian bound by which pairs are dropped; the closer it is to the critical profit
   * per weight, the shorter the table stays.
   */
  bestAbove(profit: Float64Array, target: number, price: number): Packing | undefined {
    const { weight, groupStart, capacity } = this.items;
    const { table, order, gross, net } = this;
    this.rateGroups(profit, price);
    let grossLeft = 0;
    let netLeft = price * capacity;
    for (const g of order) {
      grossLeft += gross[g];
      netLeft += net[g];
    }
    table.reset(capacity);
    for (const g of order) {
      table.push(weight, profit, groupStart[g], groupStart[g + 1]);
      grossLeft -= gross[g];
      netLeft -= net[g];
      table.prune(target - grossLeft, price, target - netLeft);
      if (table.size === 0) return undefined;
    }
    return this.backtrack(profit);
  }

  /** Groups whose choice is clear go first: the bound settles them while the table is short. */
  private rateGroups(profit: Float64Array, price: number): void {
    const { weight, groupStart } = this.items;
    for (let g = 0; g < this.order.length; g++) {
      let gross = 0;
      let net = -Infinity;
      for (let i = groupStart[g]; i < groupStart[g + 1]; i++) {
        gross = Math.max(gross, profit[i]);
        net = Math.max(net, profit[i] - price * weight[i]);
      }
      this.gross[g] = gross;
      this.net[g] = Math.max(net, 0);
      this.clarity[g] = gross > 0 ? Math.abs(net) : Infinity;
    }
    sortByFalling(this.order, this.clarity);
  }

  private backtrack(profit: Float64Array): Packing {
    const { weight, groupStart, capacity } = this.items;
    const packing: Packing = [];
    let room = capacity;
    for (let layer = this.order.length - 1; layer >= 0; layer--) {
      const g = this.order[layer];
      let best = this.table.best(room, layer);
      let chosen = -1;
      for (let i = groupStart[g]; i < groupStart[g + 1]; i++) {
        if (profit[i] <= 0) continue;
        const total = this.table.best(room - weight[i], layer) + profit[i];
        if (total <= best) continue;
        best = total;
        chosen = i;
      }
      if (chosen < 0) continue;
      packing.push(chosen);
      room -= weight[chosen];
    }
    return packing;
  }
}
