import { EPSILON, rowActivity, type SparseRow, type WorkBudget } from "@knapcut/core";
import type { SeparatorStatistics } from "../session/result.js";

/**
 * - `"optional"`: it competes for a place in the LP.
 * - `"wanted"`: from a separator that the user asked for, so it enters whenever it is violated.
 * - `"lazy"`: a row of the problem, so it is never forgotten either.
 */
export type CutRank = "optional" | "wanted" | "lazy";

/** A cut `values·x ≤ upper`, with its columns in rising order. */
export interface Cut extends SparseRow {
  /** The statistics row of the plugin that found it. */
  readonly source: SeparatorStatistics | undefined;
  readonly norm: number;
  readonly hash: number;
  inLp: boolean;
  rank: CutRank;
  /** Consecutive times it was slack in the LP, or not violated in the pool. */
  age: number;
}

export interface Selection {
  readonly maxCuts: number;
  /** The most non-zeros in all cuts together. */
  readonly maxEntries: number;
  /** The least distance by which a cut must cut off the point. */
  readonly minEfficacy: number;
  /** The greatest cosine allowed between two chosen cuts. */
  readonly maxParallelism: number;
}

/** A violation below this is within the LP's own tolerance, so the LP would not react. */
const MIN_VIOLATION = 2e-7;
/** A cut that is not violated this many times in a row is forgotten. */
const MAX_POOL_AGE = 30;
const ENTRY_WORK = 2;
const LOOKUP_STEPS = 10;

/** Keeps cuts without duplicates, and picks the ones worth adding to the LP. */
export class CutPool {
  private readonly work: WorkBudget;
  private cuts: Cut[] = [];
  private readonly byHash = new Map<number, Cut>();

  constructor(work: WorkBudget) {
    this.work = work;
  }

  /** Takes a `≤` row. Returns the pool's cut, which is an older one if that is at least as strong. */
  add(row: SparseRow, source?: SeparatorStatistics, rank: CutRank = "optional"): Cut {
    const { indices, values, upper } = row;
    const norm = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
    let hash = indices.length;
    for (let k = 0; k < indices.length; k++) {
      hash = Math.imul(hash ^ indices[k], 0x01000193);
      hash = Math.imul(hash ^ Math.round((1e6 * values[k]) / norm), 0x01000193) >> 1;
    }
    const cut = {
      indices,
      values,
      lower: -Infinity,
      upper,
      source,
      norm,
      hash,
      inLp: false,
      rank,
      age: 0,
    };
    const twin = this.byHash.get(hash);
    if (twin && isAtLeastAsStrong(twin, cut)) {
      if (twin.rank === "optional" || rank === "lazy") twin.rank = rank;
      return twin;
    }
    this.byHash.set(hash, cut);
    this.cuts.push(cut);
    return cut;
  }

  withHash(hash: number): Cut | undefined {
    return this.byHash.get(hash);
  }

  /** The best violated cuts that are not in the LP. Those that are not violated grow older. */
  select(x: Float64Array, lower: Float64Array, upper: Float64Array, rules: Selection): Cut[] {
    const wanted: Cut[] = [];
    const scored: { cut: Cut; score: number }[] = [];
    for (const cut of this.cuts) {
      if (cut.inLp) continue;
      const violation = rowActivity(cut, x) - cut.upper;
      this.work.spend(ENTRY_WORK * cut.indices.length);
      if (violation > MIN_VIOLATION && violation >= rules.minEfficacy * cut.norm) {
        if (cut.rank !== "optional") wanted.push(cut);
        else scored.push({ cut, score: score(cut, violation, x, lower, upper) });
      } else {
        cut.age++;
      }
    }
    this.forgetOldCuts();
    scored.sort((a, b) => b.score - a.score);
    const chosen = new ChosenCuts(this.work);
    for (const { cut } of scored) {
      if (chosen.cuts.length >= rules.maxCuts || chosen.entries > rules.maxEntries) break;
      if (rules.maxParallelism < 1 && chosen.largestCosine(cut) > rules.maxParallelism) cut.age++;
      else chosen.add(cut);
    }
    return [...wanted, ...chosen.cuts];
  }

  private forgetOldCuts(): void {
    this.cuts = this.cuts.filter((cut) => {
      if (cut.inLp || cut.rank === "lazy" || cut.age <= MAX_POOL_AGE) return true;
      if (this.byHash.get(cut.hash) === cut) this.byHash.delete(cut.hash);
      return false;
    });
  }
}

/** The cuts of one round, by column, so that a candidate is compared only with those that it meets. */
class ChosenCuts {
  readonly cuts: Cut[] = [];
  entries = 0;
  private readonly work: WorkBudget;
  /** For each column, pairs of a cut's number and its entry over its norm. */
  private readonly byColumn = new Map<number, number[]>();
  private readonly cosines: number[] = [];

  constructor(work: WorkBudget) {
    this.work = work;
  }

  add(cut: Cut): void {
    const number = this.cuts.push(cut) - 1;
    this.cosines.push(0);
    this.entries += cut.indices.length;
    for (let k = 0; k < cut.indices.length; k++) {
      const column = cut.indices[k];
      const entry = cut.values[k] / cut.norm;
      if (!this.byColumn.get(column)?.push(number, entry))
        this.byColumn.set(column, [number, entry]);
    }
  }

  largestCosine({ indices, values, norm }: Cut): number {
    const { cosines } = this;
    let steps = cosines.length / 2;
    cosines.fill(0);
    for (let k = 0; k < indices.length; k++) {
      const pairs = this.byColumn.get(indices[k]);
      for (let p = 0; pairs && p < pairs.length; p += 2)
        cosines[pairs[p]] += values[k] * pairs[p + 1];
      steps += LOOKUP_STEPS + (pairs?.length ?? 0) / 2;
    }
    this.work.spend(ENTRY_WORK * steps);
    let largest = 0;
    for (let number = 0; number < cosines.length; number++)
      largest = Math.max(largest, cosines[number]);
    return largest / norm;
  }
}

/**
 * The distance cut off, counting only columns that can move to satisfy the cut. Lifted coefficients
 * sit on columns that cannot, so they do not lower the score. Sparse cuts are preferred.
 */
function score(
  cut: Cut,
  violation: number,
  x: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
): number {
  let squares = 0;
  let movable = 0;
  for (let k = 0; k < cut.indices.length; k++) {
    const j = cut.indices[k];
    if ((cut.values[k] > 0 ? x[j] - lower[j] : upper[j] - x[j]) > EPSILON) {
      squares += cut.values[k] ** 2;
      movable++;
    }
  }
  return movable === 0 ? Number.MAX_VALUE : violation / Math.sqrt(squares * movable);
}

function isAtLeastAsStrong(a: Cut, b: Cut): boolean {
  if (a.indices.length !== b.indices.length) return false;
  for (let k = 0; k < a.indices.length; k++) {
    const difference = Math.abs(a.values[k] / a.norm - b.values[k] / b.norm);
    if (a.indices[k] !== b.indices[k] || difference > 1e-13) return false;
  }
  return a.upper / a.norm <= b.upper / b.norm + 1e-13;
}
