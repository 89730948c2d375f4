import type { DominanceTable } from "./dominance-table.js";
import type { GroupedItems, ItemCut } from "./knapsack.js";
import { attempt, GaveUp } from "./meter.js";

/** Past this right side an LP could not tell a violated cut from a satisfied one. */
const MAX_LIMIT = 1e12;

/**
 * Extends a cut from the face where `ones` are packed, and the other items without a coefficient
 * are not, to the whole knapsack. Every coefficient is the best possible in its turn, so a facet
 * lifts to a facet, and the point `values` violates the result at least as much as the cut.
 *
 * All down-lifting comes first. Up-lifting then has the full capacity, so no item is put off.
 * The cut's coefficients are overwritten.
 */
export function lift(
  items: GroupedItems,
  cut: ItemCut,
  ones: readonly number[],
  values: Float64Array,
  table: DominanceTable,
): ItemCut {
  const lifting = new Lifting(items, cut, table);
  if (ones.length > 0) lifting.down(ones);
  // A zero is a valid coefficient, so up-lifting may stop anywhere.
  attempt(() => lifting.up(values));
  return { coefficient: cut.coefficient, limit: lifting.limit };
}

class Lifting {
  limit: number;
  private readonly items: GroupedItems;
  private readonly coefficient: Float64Array;
  private readonly table: DominanceTable;

  constructor(items: GroupedItems, cut: ItemCut, table: DominanceTable) {
    this.items = items;
    this.coefficient = cut.coefficient;
    this.limit = cut.limit;
    this.table = table;
  }

  /** Frees each item in turn: αₖ = W(b̄ + aₖ) − β, then β += αₖ and b̄ += aₖ. */
  down(ones: readonly number[]): void {
    const { weight, groupStart, capacity } = this.items;
    const { table, coefficient } = this;
    let room = capacity;
    for (const item of ones) room -= weight[item];
    table.reset(capacity);
    for (let g = 0; g + 1 < groupStart.length; g++) this.addGroup(g);
    for (const item of ones) {
      // Later items free as much room as they can take, so W is never again read below b̄.
      table.dropBelow(room);
      room += weight[item];
      coefficient[item] = table.best(room) - this.limit;
      this.limit += coefficient[item];
      if (this.limit > MAX_LIMIT) throw new GaveUp();
      table.extend(weight, coefficient, item, item + 1);
    }
  }

  /** Raises every zero coefficient, first in the groups where that adds to the violation. */
  up(values: Float64Array): void {
    const { groupStart, capacity } = this.items;
    const started: number[] = [];
    const fractional: number[] = [];
    const empty: number[] = [];
    this.table.reset(capacity);
    for (let g = 0; g + 1 < groupStart.length; g++) {
      let zeros = 0;
      let value = 0;
      for (let i = groupStart[g]; i < groupStart[g + 1]; i++) {
        if (this.coefficient[i] === 0) zeros++;
        value += values[i];
      }
      if (zeros === 0) this.addGroup(g);
      else if (zeros < groupStart[g + 1] - groupStart[g]) started.push(g);
      else (value > 0 ? fractional : empty).push(g);
    }
    // Heavy items first: this order reaches the closure in fewer rounds.
    const fresh = fractional.concat(empty.reverse());
    if (started.length > 0) this.completeGroups(started, this.reach(fresh));
    for (const g of fresh) this.liftGroup(g);
  }

  /**
   * Lifts the rest of groups that are partly in the cut, and adds them to the table. Each needs a
   * table of all groups but itself; halving the list gives those in n·log n merges instead of n².
   * Groups that weigh up to `later` in all will still be lifted on the table that this leaves.
   */
  private completeGroups(groups: readonly number[], later: number): void {
    const { table } = this;
    const lowestRead = this.items.capacity - this.reach(groups);
    table.dropBelow(lowestRead - later);
    if (groups.length === 1) {
      this.liftGroup(groups[0]);
      return;
    }
    const first = groups.slice(0, groups.length >> 1);
    const second = groups.slice(first.length);
    table.save(lowestRead);
    for (const g of second) this.addGroup(g);
    this.completeGroups(first, 0);
    table.restore();
    for (const g of first) this.addGroup(g);
    this.completeGroups(second, later);
  }

  /** The most that a packing of these groups can weigh. A group's last member is its heaviest. */
  private reach(groups: readonly number[]): number {
    const { weight, groupStart } = this.items;
    return groups.reduce((sum, g) => sum + weight[groupStart[g + 1] - 1], 0);
  }

  /** αᵢ = β − W(b − aᵢ) for a whole group at once, since its members never meet in a packing. */
  private liftGroup(g: number): void {
    const { weight, groupStart, capacity } = this.items;
    for (let i = groupStart[g]; i < groupStart[g + 1]; i++) {
      if (this.coefficient[i] > 0 || weight[i] > capacity) continue;
      this.coefficient[i] = this.limit - this.table.best(capacity - weight[i]);
    }
    this.addGroup(g);
  }

  private addGroup(g: number): void {
    const { weight, groupStart } = this.items;
    this.table.extend(weight, this.coefficient, groupStart[g], groupStart[g + 1]);
  }
}
