import type { IntegerRow } from "../knapsack/integer-row.js";
import type { Knapsack } from "../knapsack/knapsack.js";
import type { Meter } from "../knapsack/meter.js";
import type { ModelRows } from "../knapsack/model-rows.js";
import type { ItemSets, Separation } from "../knapsack/pipeline.js";

import { sumOver } from "../knapsack/reduction.js";
import type { AggregationOptions } from "../options.js";

export type AggregationRule = NonNullable<AggregationOptions["rule"]>;

/** The row `c·x ≤ d` to add, and how. */
export interface Partner {
  readonly row: IntegerRow;
  /** The least k for which the sum rules out every point of U that violates the row. */
  readonly multiplier: number;
  /** The points of U that meet it. */
  readonly survivors: ItemSets;
}

/** The work of indexing an entry of a row, and of reading one. */
const INDEX_WORK = 10;
const READ_WORK = 2;

/** Where a fractional column occurs: candidate rows, and its coefficients there. */
interface Occurrences {
  readonly rows: number[];
  readonly coefficients: number[];
}

/** The rows that could be aggregated, reduced at one LP point. */
export class Partners {
  private readonly candidates: IntegerRow[] = [];
  /** Per candidate: `c·x − d` with each fractional column at its more favourable value. */
  private readonly leastExcess: number[] = [];
  private readonly occurrences = new Map<number, Occurrences>();
  private readonly meter: Meter;
  /** Per candidate: what the point at hand adds to `leastExcess`. All zero between points. */
  private readonly added: Float64Array;

  constructor(rows: ModelRows, x: ArrayLike<number>, meter: Meter) {
    this.meter = meter;
    for (const inequality of rows.inequalities) {
      const row = rows.integerRow(inequality);
      if (!row) continue;
      meter.record(INDEX_WORK * row.columns.length);
      let excess = -row.limit;
      row.columns.forEach((column, k) => {
        const coefficient = row.coefficients[k];
        const isFractional = rows.isFractional(column, x);
        excess += isFractional ? Math.min(coefficient, 0) : coefficient * Math.round(x[column]);
        if (isFractional) this.index(column, coefficient);
      });
      this.candidates.push(row);
      this.leastExcess.push(excess);
    }
    this.added = new Float64Array(this.candidates.length);
  }

  /** The row to add to a knapsack that gave no cut, if any point of U violates one. */
  choose(knapsack: Knapsack, separation: Separation, rule: AggregationRule): Partner | undefined {
    const isFractional = (item: number): boolean =>
      this.occurrences.has(knapsack.literal[item] >> 1);
    const points = pointsOf(knapsack, separation, isFractional);
    const items = [...knapsack.literal.keys()].filter(isFractional);
    const violations = points.map(({ packed }) => this.violations(knapsack, items, packed));
    const best = bestRow(violations, rule);
    if (best === undefined) return undefined;
    let multiplier = 1;
    const survivors: number[][] = [];
    points.forEach(({ packed, slack }, k) => {
      const excess = violations[k].get(best);
      // u breaks the sum once k·t > s, where s = b̄ − a·u and t = c·u − d̄.
      if (excess) multiplier = Math.max(multiplier, Math.floor(slack / excess) + 1);
      else survivors.push(packed);
    });
    return { row: this.candidates[best], multiplier, survivors };
  }

  private index(column: number, coefficient: number): void {
    const entry = this.occurrences.get(column) ?? { rows: [], coefficients: [] };
    this.occurrences.set(column, entry);
    entry.rows.push(this.candidates.length);
    entry.coefficients.push(coefficient);
  }

  /** By how much a point violates each candidate that it violates, however it is completed. */
  private violations(knapsack: Knapsack, items: number[], packed: number[]): Map<number, number> {
    const { added } = this;
    const touched: number[] = [];
    for (const item of items) {
      const literal = knapsack.literal[item];
      const { rows, coefficients } = this.occurrences.get(literal >> 1) as Occurrences;
      const sign = packed.includes(item) === ((literal & 1) === 1) ? 1 : -1;
      this.meter.record(READ_WORK * rows.length);
      for (let k = 0; k < rows.length; k++) {
        const rise = sign * coefficients[k];
        if (rise < 0) continue;
        if (added[rows[k]] === 0) touched.push(rows[k]);
        added[rows[k]] += rise;
      }
    }
    const violations = new Map<number, number>();
    for (const row of touched) {
      const excess = this.leastExcess[row] + added[row];
      if (excess > 0) violations.set(row, excess);
      added[row] = 0;
    }
    return violations;
  }
}

/** The points of U: the items that each packs, less those at 1 in x̄, and the room it leaves. */
function pointsOf(
  knapsack: Knapsack,
  { packings, ones }: Separation,
  isFractional: (item: number) => boolean,
): { packed: number[]; slack: number }[] {
  const { weight, capacity, size } = knapsack;
  const room = capacity - sumOver(ones, weight);
  // Under a lid, an item that is at 1 in x̄/ȳ may be fractional in x̄.
  const common = ones.filter(isFractional);
  const points = packings.map((packing) => ({
    packed: common.concat(packing),
    slack: room - sumOver(packing, weight),
  }));
  if (knapsack.hasLid && isFractional(size)) {
    points.push({ packed: [size], slack: capacity - weight[size] });
  }
  return points;
}

/** The rule's own measure decides, then the other rule's, then the order of the rows. */
function bestRow(violations: Map<number, number>[], rule: AggregationRule): number | undefined {
  const scores = new Map<number, { row: number; points: number; largest: number }>();
  for (const ofPoint of violations) {
    for (const [row, excess] of ofPoint) {
      const score = scores.get(row) ?? { row, points: 0, largest: 0 };
      scores.set(row, score);
      score.points++;
      score.largest = Math.max(score.largest, excess);
    }
  }
  const [first, second] =
    rule === "most-points" ? (["points", "largest"] as const) : (["largest", "points"] as const);
  const ranked = [...scores.values()].sort(
    (a, b) => b[first] - a[first] || b[second] - a[second] || a.row - b.row,
  );
  return ranked[0]?.row;
}
