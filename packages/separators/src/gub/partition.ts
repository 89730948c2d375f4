import type { IntegerRow } from "../knapsack/integer-row.js";
import type { GubSet } from "../knapsack/knapsack.js";

/** Picks, for one knapsack row after another, disjoint parts of a model's GUB sets. */
export class Partitioner {
  /** Entries of GUB sets looked at so far. */
  steps = 0;
  private readonly sets: readonly GubSet[];
  /** Column `j` is in the sets `setAt[k]`, as `literalAt[k]`, for `start[j] ≤ k < start[j + 1]`. */
  private readonly start: Int32Array;
  private readonly setAt: Int32Array;
  private readonly literalAt: Int32Array;

  constructor(sets: readonly GubSet[], numCols: number) {
    const start = new Int32Array(numCols + 1);
    for (const { literals } of sets) for (const literal of literals) start[literal >> 1]++;
    for (let j = 0; j < numCols; j++) start[j + 1] += start[j];
    this.sets = sets;
    this.start = start;
    this.setAt = new Int32Array(start[numCols]);
    this.literalAt = new Int32Array(start[numCols]);
    for (let set = sets.length - 1; set >= 0; set--) {
      for (const literal of sets[set].literals) {
        const at = --start[literal >> 1];
        this.setAt[at] = set;
        this.literalAt[at] = literal;
      }
    }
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
      for (let k = this.start[column]; k < this.start[column + 1]; k++) {
        const literals = overlaps.get(this.setAt[k]);
        if (literals) literals.push(this.literalAt[k]);
        else overlaps.set(this.setAt[k], [this.literalAt[k]]);
        this.steps++;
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
