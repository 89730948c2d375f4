import type { IntegerRow } from "../knapsack/integer-row.js";
import type { GubSet } from "../knapsack/knapsack.js";

/** Picks, for one knapsack row after another, disjoint parts of a model's GUB sets. */
export class Partitioner {
  /** Entries of GUB sets looked at so far. */
  steps = 0;
  private readonly sets: readonly GubSet[];
  /** For each column, its literals and the sets they are in, as alternating entries. */
  private readonly memberships = new Map<number, number[]>();

  constructor(sets: readonly GubSet[]) {
    this.sets = sets;
    sets.forEach(({ literals }, set) => {
      for (const literal of literals) {
        const list = this.memberships.get(literal >> 1) ?? [];
        this.memberships.set(literal >> 1, list);
        list.push(literal, set);
      }
    });
  }

  /**
   * Takes, again and again, the set that holds the most columns not yet in a group, and of equal
   * ones the heaviest. Few large groups rule out the most packings.
   */
  partition(row: IntegerRow): GubSet[] {
    const weightOf = new Map(row.columns.map((j, k) => [j, Math.abs(row.coefficients[k])]));
    const bySize: Candidate[][] = [];
    const enqueue = (set: number, literals: number[]): void => {
      if (literals.length < 2) return;
      let weight = 0;
      for (const literal of literals) weight += weightOf.get(literal >> 1) as number;
      bySize[literals.length] ??= [];
      bySize[literals.length].push({ set, literals, weight });
    };
    for (const [set, literals] of this.overlaps(row)) enqueue(set, literals);
    const chosen: GubSet[] = [];
    for (let size = bySize.length - 1; size >= 2; size--) {
      for (const { set, literals } of bySize[size]?.sort((a, b) => b.weight - a.weight) ?? []) {
        this.steps += size;
        const left = literals.filter((literal) => weightOf.has(literal >> 1));
        if (left.length < size) {
          enqueue(set, left);
          continue;
        }
        for (const literal of left) weightOf.delete(literal >> 1);
        const whole = this.sets[set];
        chosen.push({ literals, exactlyOne: whole.exactlyOne && whole.literals.length === size });
      }
    }
    return chosen;
  }

  /** The literals that each set has on the row's columns. */
  private overlaps(row: IntegerRow): Map<number, number[]> {
    const overlaps = new Map<number, number[]>();
    for (const column of row.columns) {
      const list = this.memberships.get(column) ?? [];
      this.steps += list.length / 2;
      for (let k = 0; k < list.length; k += 2) {
        const literals = overlaps.get(list[k + 1]);
        if (literals) literals.push(list[k]);
        else overlaps.set(list[k + 1], [list[k]]);
      }
    }
    return overlaps;
  }
}

interface Candidate {
  readonly set: number;
  readonly literals: number[];
  readonly weight: number;
}
