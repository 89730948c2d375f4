import { ColumnType, EPSILON, type LpSeparationContext, type SparseRow } from "@knapcut/core";
import {
  boundAt,
  type VariableBound,
  type VariableBounds,
  variableBoundsOf,
} from "./variable-bounds.js";

/** A column without a bound is taken to stay within this distance, and this many times its LP value. */
const OPEN_REACH = { fixed: 1e4, factor: 100 };

const MIN_FRACTION = 1e-4;

const WORK = { perVariable: 100, perBound: 15, perEntry: 4 };

const integralRows = new WeakMap<SparseRow, boolean>();
const NO_BOUNDS: readonly VariableBound[] = [];
const points = new WeakMap<Float64Array, LpPoint>();

/**
 * The LP solution as the general separators see it. Row `i` has a slack variable, numbered
 * `numCols + i`, that equals the row's activity and has the row's sides as its bounds. So every row
 * is an equation, and any multiples of rows add up to a valid one, however they were computed.
 */
export class LpPoint {
  readonly numCols: number;
  readonly rows: readonly SparseRow[];
  /** Over the columns and then the slacks. */
  readonly value: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly isInteger: Uint8Array;
  /** The greatest size of each, by which rounding errors are weighed. Without a bound it is an estimate. */
  readonly reach: Float64Array;
  /** How far each lies from its nearest bound on that side, variable bounds included. */
  readonly aboveLower: Float64Array;
  readonly belowUpper: Float64Array;
  /** For a continuous column, the variable bound that is at least as near as the plain one. */
  readonly nearestLower: (VariableBound | undefined)[];
  readonly nearestUpper: (VariableBound | undefined)[];
  readonly variableBounds: VariableBounds;

  /** The separators of one round share one. */
  static of(context: LpSeparationContext): LpPoint {
    const point = points.get(context.x) ?? new LpPoint(context);
    points.set(context.x, point);
    return point;
  }

  private constructor({
    model,
    lp,
    x,
    globalLower,
    globalUpper,
    implications,
    work,
  }: LpSeparationContext) {
    const { numCols } = model;
    const size = numCols + lp.rows.length;
    this.numCols = numCols;
    this.rows = lp.rows;
    this.value = new Float64Array(size);
    this.lower = new Float64Array(size);
    this.upper = new Float64Array(size);
    this.isInteger = new Uint8Array(size);
    this.value.set(x);
    this.value.set(lp.rowActivity, numCols);
    this.lower.set(globalLower);
    this.upper.set(globalUpper);
    for (let j = 0; j < numCols; j++)
      this.isInteger[j] = model.colType[j] === ColumnType.integer ? 1 : 0;
    for (let i = 0; i < lp.rows.length; i++) {
      const row = lp.rows[i];
      this.lower[numCols + i] = row.lower;
      this.upper[numCols + i] = row.upper;
      this.isInteger[numCols + i] = this.isIntegral(row) ? 1 : 0;
    }
    this.reach = this.value.map((value, j) => {
      const bounded = Math.max(-this.lower[j], this.upper[j]);
      return bounded < Infinity ? bounded : OPEN_REACH.fixed + OPEN_REACH.factor * Math.abs(value);
    });
    for (let i = 0; i < lp.rows.length; i++) {
      if (this.upper[numCols + i] - this.lower[numCols + i] === Infinity)
        this.reach[numCols + i] = this.reachOf(lp.rows[i]);
    }
    this.aboveLower = this.value.map((value, j) => Math.max(0, value - this.lower[j]));
    this.belowUpper = this.value.map((value, j) => Math.max(0, this.upper[j] - value));
    this.variableBounds = variableBoundsOf(model, implications);
    this.nearestLower = new Array(numCols);
    this.nearestUpper = new Array(numCols);
    this.findNearest(this.variableBounds.lower, -1, this.aboveLower, this.nearestLower);
    this.findNearest(this.variableBounds.upper, 1, this.belowUpper, this.nearestUpper);
    work.spend(
      WORK.perVariable * size +
        WORK.perBound * implications.bounds.length +
        WORK.perEntry * model.rowIndex.length,
    );
  }

  distanceToBound(variable: number): number {
    return Math.min(this.aboveLower[variable], this.belowUpper[variable]);
  }

  /** Whether a row has a fractional integer, or a column whose nearest bound moves with one. */
  touchesFraction(row: number): boolean {
    const { indices } = this.rows[row];
    for (let k = 0; k < indices.length; k++) {
      const j = indices[k];
      if (this.isInteger[j] === 1 ? this.isFractional(j) : this.movesWithFraction(j)) return true;
    }
    return false;
  }

  private isFractional(variable: number): boolean {
    return Math.abs(this.value[variable] - Math.round(this.value[variable])) > MIN_FRACTION;
  }

  private movesWithFraction(column: number): boolean {
    const [lower, upper] = [this.nearestLower[column], this.nearestUpper[column]];
    return (
      (lower !== undefined && this.isFractional(lower.binary)) ||
      (upper !== undefined && this.isFractional(upper.binary))
    );
  }

  /** Of the bounds `x ≤ slope·binary` of a column that starts at zero, the one that is least open. */
  switchOf(column: number): VariableBound | undefined {
    const { value } = this;
    let best: VariableBound | undefined;
    if (this.lower[column] !== 0) return undefined;
    for (const bound of this.variableBounds.upper.get(column) ?? NO_BOUNDS) {
      if (bound.constant !== 0 || bound.slope <= 0) continue;
      const lead = best ? value[best.binary] - value[bound.binary] : 1;
      if (lead > 0 || (best && lead === 0 && bound.slope < best.slope)) best = bound;
    }
    return best;
  }

  private reachOf({ indices, values }: SparseRow): number {
    let reach = 0;
    for (let k = 0; k < indices.length; k++) reach += Math.abs(values[k]) * this.reach[indices[k]];
    return reach;
  }

  private isIntegral(row: SparseRow): boolean {
    let integral = integralRows.get(row);
    if (integral === undefined) {
      const { indices, values, lower, upper } = row;
      integral =
        lower === Math.floor(lower) &&
        upper === Math.floor(upper) &&
        indices.every((j, k) => this.isInteger[j] === 1 && Number.isInteger(values[k]));
      integralRows.set(row, integral);
    }
    return integral;
  }

  private findNearest(
    candidates: ReadonlyMap<number, readonly VariableBound[]>,
    direction: number,
    distance: Float64Array,
    nearest: (VariableBound | undefined)[],
  ): void {
    for (const [column, bounds] of candidates) {
      if (this.isInteger[column] === 1) continue;
      let best: VariableBound | undefined;
      for (const bound of bounds) {
        if (this.lower[bound.binary] === this.upper[bound.binary]) continue;
        const gap = Math.max(0, direction * (boundAt(bound, this.value) - this.value[column]));
        if (gap > distance[column] + EPSILON) continue;
        // Of equally near bounds, one on a fractional binary is the one that can yield a cut.
        const isTie = best && gap > distance[column] - EPSILON;
        if (
          best &&
          isTie &&
          this.distanceToBound(bound.binary) <= this.distanceToBound(best.binary)
        )
          continue;
        best = bound;
        distance[column] = gap;
      }
      nearest[column] = best;
    }
  }
}
