import {
  type ColumnMatrix,
  EPSILON,
  FEASIBILITY_TOLERANCE,
  type RowMatrix,
  sumError,
  transpose,
} from "@knapcut/core";
import type { Domain, Propagator } from "./domain.js";
import { LinearCauses } from "./linear-causes.js";
import { type SortedRows, sortedByReach } from "./sorted-rows.js";
import { boundOf, GLOBAL } from "./trail.js";

/** A wide range must shrink by this share, or bounds could creep for ever in tiny steps. */
const MIN_SHRINK = 0.05;
/** Integer ranges up to this size accept any step. */
const NARROW_RANGE = 1000;
const MIN_CONTINUOUS_STEP = 1e-3;
/** A first bound beyond this size would only harm the LP. */
const MAX_FIRST_BOUND = 1e9;
/** One call visits at most this many times as many sides as there are, and a few more. */
const MAX_VISITS = { perSide: 10, fixed: 100 };
const ENTRY_WORK = 4;

/**
 * Derives bounds from rows. Side `2i` is row i's upper side, and `2i + 1` its lower side negated
 * into an upper one.
 *
 * Each side's least activity is kept up to date as bounds change. Unless the row is in whole
 * numbers, that only tells where to look: a deduction then comes from a fresh sum and allows for
 * its rounding, so drift can cost strength and never validity.
 */
export class RowPropagator implements Propagator {
  private readonly domain: Domain;
  private readonly source: number;
  private readonly rows: SortedRows;
  private readonly columns: ColumnMatrix;
  private readonly side: Float64Array;
  /** The least activity over the finite bounds, and the number of infinite ones in it. */
  private readonly activity: Float64Array;
  private readonly infinite: Int32Array;
  /** A ring of the sides to visit. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private first = 0;
  private count = 0;
  /** The changes before this position are in the activities. */
  private head: number;
  private hasNewSide = false;
  private readonly causes: LinearCauses;

  /** The domain must be at its global bounds. */
  constructor(domain: Domain, rows: RowMatrix) {
    const sides = 2 * rows.numRows;
    this.domain = domain;
    this.source = domain.register(this);
    this.head = domain.mark;
    this.rows = sortedByReach(rows, domain);
    this.columns = transpose(rows, domain.lower.length);
    this.causes = new LinearCauses(domain);
    this.side = new Float64Array(sides);
    this.activity = new Float64Array(sides);
    this.infinite = new Int32Array(sides);
    this.queue = new Int32Array(sides);
    this.queued = new Uint8Array(sides);
    for (let side = 0; side < sides; side++) {
      this.side[side] = side & 1 ? -rows.rowLower[side >> 1] : rows.rowUpper[side >> 1];
      this.sumActivity(side);
      this.enqueue(side);
    }
  }

  /**
   * Lowers a row's upper side, as the cutoff does with the objective. What follows from that at a node
   * is undone with the node, so each call has the row looked at again until the next commit.
   */
  lowerSide(row: number, upper: number): void {
    if (upper < this.side[2 * row]) {
      this.side[2 * row] = upper;
      this.hasNewSide = true;
    }
    if (this.hasNewSide) this.enqueue(2 * row);
  }

  propagate(): boolean {
    const { trail } = this.domain;
    let visits = MAX_VISITS.fixed + MAX_VISITS.perSide * this.side.length;
    for (;;) {
      for (; this.head < trail.size; this.head++) {
        const { head } = this;
        this.move(trail.bound[head], trail.previousValue[head], trail.value[head], true);
      }
      if (this.count === 0) return true;
      const side = this.dequeue();
      if (visits-- > 0 && !this.visit(side)) return false;
    }
  }

  backtrack(mark: number): void {
    const { trail } = this.domain;
    if (this.head <= mark) return;
    while (this.count > 0) this.dequeue();
    while (this.head > mark) {
      const head = --this.head;
      this.move(trail.bound[head], trail.value[head], trail.previousValue[head], false);
    }
  }

  commit(): void {
    this.head = 0;
    this.hasNewSide = false;
  }

  explain(side: number, position: number, causes: number[]): void {
    const { trail, globalLower, globalUpper, isInteger, work } = this.domain;
    const { start, index, value } = this.rows;
    const deduced = position < trail.size ? trail.bound[position] >> 1 : -1;
    const sign = side & 1 ? -1 : 1;
    const from = start[side >> 1];
    const to = start[(side >> 1) + 1];
    let least = 0;
    let magnitude = Math.abs(this.side[side]);
    for (let k = from; k < to; k++) {
      const column = index[k];
      const coefficient = sign * value[k];
      let at: number;
      if (column === deduced) {
        // The first value that the deduction rules out.
        at = trail.value[position] + Math.sign(coefficient) * isInteger[column];
      } else {
        const change = trail.holding(boundOf(column, coefficient < 0), position);
        if (change !== GLOBAL) this.causes.add(change, Math.abs(coefficient));
        at =
          change !== GLOBAL
            ? trail.value[change]
            : (coefficient < 0 ? globalUpper : globalLower)[column];
      }
      least += coefficient * at;
      magnitude += Math.abs(coefficient * at);
    }
    work.spend(2 * ENTRY_WORK * (to - from));
    const margin = FEASIBILITY_TOLERANCE + 2 * sumError(to - from, magnitude);
    this.causes.select(least - this.side[side] - margin, causes);
  }

  private move(bound: number, from: number, to: number, narrows: boolean): void {
    const { start, row, value } = this.columns;
    const { activity, infinite } = this;
    const column = bound >> 1;
    const isUpper = (bound & 1) === 1;
    const infiniteChange = (Number.isFinite(to) ? 0 : 1) - (Number.isFinite(from) ? 0 : 1);
    const step = (Number.isFinite(to) ? to : 0) - (Number.isFinite(from) ? from : 0);
    for (let k = start[column]; k < start[column + 1]; k++) {
      // A lower bound enters the least activity of the side on which its coefficient is positive.
      const negated = value[k] > 0 === isUpper;
      const side = 2 * row[k] + (negated ? 1 : 0);
      activity[side] += (negated ? -step : step) * value[k];
      infinite[side] += infiniteChange;
      if (narrows) this.enqueue(side);
    }
    this.domain.work.spend(ENTRY_WORK * (start[column + 1] - start[column]));
  }

  /** A side with more slack than any one variable can take up implies nothing. */
  private enqueue(side: number): void {
    if (!(this.side[side] - this.activity[side] < this.rows.longestReach[side >> 1] - EPSILON))
      return;
    if (this.queued[side] === 1 || this.infinite[side] > 1) return;
    this.queued[side] = 1;
    this.queue[(this.first + this.count++) % this.queue.length] = side;
  }

  private dequeue(): number {
    const side = this.queue[this.first];
    this.first = (this.first + 1) % this.queue.length;
    this.count--;
    this.queued[side] = 0;
    return side;
  }

  private visit(side: number): boolean {
    const isWhole = this.rows.isWhole[side >> 1] === 1;
    if (!isWhole && !this.isViolated(side, 0) && !this.derive(side, 0, false)) return true;
    const error = isWhole ? 0 : this.sumActivity(side);
    if (this.isViolated(side, error)) return this.domain.fail(this.source, side);
    this.derive(side, error, true);
    return true;
  }

  private isViolated(side: number, error: number): boolean {
    const excess = this.activity[side] - this.side[side];
    return this.infinite[side] === 0 && excess > FEASIBILITY_TOLERANCE + error;
  }

  /** Sums a side's least activity afresh, and returns the rounding error of its slack. */
  private sumActivity(side: number): number {
    const { start, index, value } = this.rows;
    const { lower, upper } = this.domain;
    const sign = side & 1 ? -1 : 1;
    const from = start[side >> 1];
    const to = start[(side >> 1) + 1];
    let sum = 0;
    let magnitude = Math.abs(this.side[side]);
    let terms = 1;
    let infinite = 0;
    let isWhole = Number.isInteger(magnitude);
    for (let k = from; k < to; k++) {
      const coefficient = sign * value[k];
      const bound = coefficient > 0 ? lower[index[k]] : upper[index[k]];
      if (bound === 0) continue;
      if (!Number.isFinite(bound)) {
        infinite++;
        continue;
      }
      sum += coefficient * bound;
      magnitude += Math.abs(coefficient * bound);
      terms++;
      isWhole &&= Number.isInteger(coefficient) && Number.isInteger(bound);
    }
    this.activity[side] = sum;
    this.infinite[side] = infinite;
    this.domain.work.spend(ENTRY_WORK * (to - from));
    return isWhole && magnitude <= Number.MAX_SAFE_INTEGER ? 0 : sumError(terms, magnitude);
  }

  /** Whether the side implies a worthwhile bound. With `apply`, it deduces them all. */
  private derive(side: number, error: number, apply: boolean): boolean {
    const { start, index, value, reach } = this.rows;
    const { lower, upper, work } = this.domain;
    const infinite = this.infinite[side];
    if (infinite > 1) return false;
    const sign = side & 1 ? -1 : 1;
    const rest = this.side[side] - this.activity[side];
    const slack = infinite === 0 ? Math.max(rest, 0) : rest;
    const from = start[side >> 1];
    const to = start[(side >> 1) + 1];
    let found = false;
    let k = from;
    for (; k < to && reach[k] > slack && (apply || !found); k++) {
      const column = index[k];
      const coefficient = sign * value[k];
      const best = coefficient > 0 ? lower[column] : upper[column];
      // With one infinite bound in the sum, only its variable has a finite rest of the row.
      const isBound =
        infinite === 0
          ? Math.abs(coefficient) * (upper[column] - lower[column]) > slack
          : !Number.isFinite(best);
      if (!isBound) continue;
      const bound = this.impliedBound(column, coefficient, infinite === 0 ? best : 0, slack, error);
      if (!this.isWorthwhile(column, coefficient > 0, bound)) continue;
      found = true;
      if (apply) this.domain.deduce(boundOf(column, coefficient > 0), bound, this.source, side);
    }
    work.spend(ENTRY_WORK * (k - from + 1));
    return found;
  }

  /** Solves `coefficient·(x − base) ≤ slack` for x, rounding outwards. */
  private impliedBound(
    column: number,
    coefficient: number,
    base: number,
    slack: number,
    error: number,
  ): number {
    const size = Math.abs(coefficient);
    let distance = (slack + error) / size;
    if (this.domain.isInteger[column] === 1) {
      distance += FEASIBILITY_TOLERANCE / size;
      const isExact = error === 0 && Number.isInteger(slack) && Number.isInteger(size);
      distance = isExact
        ? Math.floor(slack / size)
        : Math.floor(distance + sumError(0, Math.abs(distance)));
    } else if (distance !== 0 && !(Number.isInteger(distance) && Number.isInteger(size))) {
      distance += sumError(1, Math.abs(distance) + Math.abs(base));
    }
    return coefficient > 0 ? base + distance : base - distance;
  }

  private isWorthwhile(column: number, isUpper: boolean, bound: number): boolean {
    const { lower, upper, isInteger } = this.domain;
    const range = upper[column] - lower[column];
    const step = isUpper ? upper[column] - bound : bound - lower[column];
    if (!(step > 0)) return false;
    if (step === Infinity) return Math.abs(bound) <= MAX_FIRST_BOUND;
    if (isInteger[column] === 1 && range <= NARROW_RANGE) return true;
    const scale = range < Infinity ? range : Math.abs(bound);
    return (
      step >= Math.max(MIN_SHRINK * scale, MIN_CONTINUOUS_STEP) &&
      Math.abs(bound) < Number.MAX_SAFE_INTEGER
    );
  }
}
