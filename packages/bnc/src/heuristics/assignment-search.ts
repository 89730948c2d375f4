import {
  type ColumnMatrix,
  columnMatrix,
  FEASIBILITY_TOLERANCE,
  IndexSet,
  isIntegerColumn,
  type Model,
  type Random,
} from "@knapcut/core";
import type { Groups } from "../presolve/exactly-one.js";

/** In one step: the entries of a row that are looked at, the columns that move, and their targets and partners. */
const SAMPLES = { entries: 200, movers: 6, targets: 12, partners: 8 };
/** A column that has moved stays put for this many steps, and up to as many again. */
const TENURE = 4;
/** A violated row costs this much of its weight however slight the violation. */
const FIXED_PENALTY = 0.1;
const ENTRY_WORK = 7;
const STEP_WORK = 300;

/**
 * A weighted local search that keeps the exactly-one rows true. It mends a violated row by moving
 * a group's 1 to another member, by two such moves that undo each other's harm, as when two items
 * swap bins, or by setting another column to the value that the row needs. Where no move helps, the
 * weights of the violated rows grow.
 */
export class AssignmentSearch {
  readonly x: Float64Array;
  work = 0;
  private readonly model: Model;
  private readonly groups: Groups;
  private readonly columns: ColumnMatrix;
  private readonly random: Random;
  /** The member of each group that is 1. */
  private readonly chosen: Int32Array;
  private readonly activity: Float64Array;
  private readonly weight: Float64Array;
  /** One over each row's mean entry. */
  private readonly unit: Float64Array;
  private readonly violated: IndexSet;
  private readonly restsUntil: Float64Array;
  /** For the row being mended: a member of each group that has an entry in it, and the step that says so. */
  private readonly memberInRow: Int32Array;
  private readonly memberStep: Float64Array;
  private steps = 0;
  /** The best move of this step: up to two columns that rise to 1, or one that changes by `change`. */
  private readonly best = { loss: Infinity, first: -1, second: -1, change: 0 };

  constructor(model: Model, groups: Groups, start: Float64Array, random: Random) {
    const { numRows, numCols, rowStart, rowIndex, rowValue, colUpper } = model;
    this.model = model;
    this.groups = groups;
    this.random = random;
    this.columns = columnMatrix(model);
    this.x = start.slice();
    this.chosen = Int32Array.from(groups.members, (members) => {
      const merit = (j: number): number => start[j] + colUpper[j];
      const best = members.reduce((a, b) => (merit(b) > merit(a) ? b : a));
      for (const j of members) this.x[j] = j === best ? 1 : 0;
      return best;
    });
    this.activity = new Float64Array(numRows);
    this.unit = new Float64Array(numRows);
    this.weight = new Float64Array(numRows).fill(1);
    this.violated = new IndexSet(numRows);
    this.restsUntil = new Float64Array(numCols);
    this.memberInRow = new Int32Array(groups.members.length);
    this.memberStep = new Float64Array(groups.members.length);
    for (let i = 0; i < numRows; i++) {
      let size = 0;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        this.activity[i] += rowValue[k] * this.x[rowIndex[k]];
        size += Math.abs(rowValue[k]);
      }
      this.unit[i] = size > 0 ? (rowStart[i + 1] - rowStart[i]) / size : 1;
      if (groups.isGroupRow[i] === 1) this.weight[i] = 0;
      this.violated.set(i, this.penalty(i) > 0);
    }
    this.work = ENTRY_WORK * rowIndex.length;
  }

  get isFeasible(): boolean {
    return this.violated.size === 0;
  }

  /** Takes note that a row's upper side is now `upper`. The model's arrays must be the caller's own. */
  lowerSide(row: number, upper: number): void {
    this.model.rowUpper[row] = upper;
    this.violated.set(row, this.penalty(row) > 0);
  }

  step(): void {
    const { violated, best, random } = this;
    this.steps++;
    this.work += STEP_WORK;
    best.loss = Infinity;
    this.considerMoves(violated.members[random.integer(0, violated.size - 1)]);
    if (best.loss >= 0) {
      for (let k = 0; k < violated.size; k++) this.weight[violated.members[k]]++;
      this.work += violated.size;
    }
    if (best.loss > 0) return;
    this.make(best.first, best.change);
    if (best.second >= 0) this.make(best.second, 1);
  }

  private considerMoves(row: number): void {
    const { rowStart, rowIndex, rowValue, rowLower, rowUpper, colLower, colUpper } = this.model;
    const { x, random } = this;
    const { groupOf, members } = this.groups;
    const needed =
      (this.activity[row] > rowUpper[row] ? rowUpper : rowLower)[row] - this.activity[row];
    const length = rowStart[row + 1] - rowStart[row];
    const offset = random.integer(0, length - 1);
    const looks = Math.min(length, SAMPLES.entries);
    for (let n = 0; n < looks; n++) {
      const j = rowIndex[rowStart[row] + ((offset + n) % length)];
      if (groupOf[j] < 0 || x[j] === 1) continue;
      this.memberInRow[groupOf[j]] = j;
      this.memberStep[groupOf[j]] = this.steps;
    }
    this.work += ENTRY_WORK * looks;
    for (let n = 0, movers = 0; n < looks && movers < SAMPLES.movers; n++) {
      const k = rowStart[row] + ((offset + n) % length);
      const j = rowIndex[k];
      const wanted = needed / rowValue[k];
      const step = isIntegerColumn(this.model, j)
        ? Math.sign(wanted) * Math.ceil(Math.abs(wanted) - FEASIBILITY_TOLERANCE)
        : wanted;
      const change = Math.min(Math.max(x[j] + step, colLower[j]), colUpper[j]) - x[j];
      if (change === 0 || this.restsUntil[j] > this.steps) continue;
      movers++;
      if (groupOf[j] < 0) {
        this.note(this.shift(j, change), j, -1, change);
        this.shift(j, -change);
      } else if (change > 0) {
        this.tryRaising(j, row);
      } else {
        const group = members[groupOf[j]];
        const first = random.integer(0, group.length - 1);
        for (let t = 0; t < Math.min(group.length, SAMPLES.targets); t++)
          this.tryRaising(group[(first + t) % group.length], row);
      }
    }
  }

  /** Weighs moving a group's 1 to `column`, alone and with each partner that would make room for it. */
  private tryRaising(column: number, mended: number): void {
    if (!this.mayRise(column)) return;
    const { rowStart, rowIndex } = this.model;
    const { groupOf } = this.groups;
    const old = this.chosen[groupOf[column]];
    const loss = this.shift(old, -1) + this.shift(column, 1);
    this.note(loss, column, -1, 1);
    const crowded = loss >= 0 ? this.worstRowOf(column, mended) : -1;
    const length = crowded < 0 ? 0 : rowStart[crowded + 1] - rowStart[crowded];
    const offset = length > 0 ? this.random.integer(0, length - 1) : 0;
    const looks = Math.min(length, SAMPLES.entries);
    this.work += looks;
    for (let n = 0, partners = 0; n < looks && partners < SAMPLES.partners; n++) {
      const leaving = rowIndex[rowStart[crowded] + ((offset + n) % length)];
      const group = groupOf[leaving];
      if (
        this.x[leaving] !== 1 ||
        group < 0 ||
        group === groupOf[column] ||
        this.memberStep[group] !== this.steps
      )
        continue;
      const partner = this.memberInRow[group];
      if (!this.mayRise(partner)) continue;
      partners++;
      this.note(loss + this.shift(leaving, -1) + this.shift(partner, 1), column, partner, 1);
      this.shift(partner, -1);
      this.shift(leaving, 1);
    }
    this.shift(column, -1);
    this.shift(old, 1);
  }

  private mayRise(column: number): boolean {
    const old = this.chosen[this.groups.groupOf[column]];
    return (
      old !== column &&
      this.model.colUpper[column] === 1 &&
      this.model.colLower[old] === 0 &&
      this.restsUntil[column] <= this.steps
    );
  }

  private worstRowOf(column: number, except: number): number {
    const { start, row } = this.columns;
    let worst = -1;
    let most = 0;
    for (let k = start[column]; k < start[column + 1]; k++) {
      // The last row is the objective, in which every column could be a partner.
      const penalty =
        row[k] === except || row[k] === this.model.numRows - 1
          ? 0
          : this.weight[row[k]] * this.penalty(row[k]);
      if (penalty <= most) continue;
      worst = row[k];
      most = penalty;
    }
    return worst;
  }

  private note(loss: number, first: number, second: number, change: number): void {
    const { best } = this;
    if (!(loss < best.loss)) return;
    best.loss = loss;
    best.first = first;
    best.second = second;
    best.change = change;
  }

  private make(column: number, change: number): void {
    const group = this.groups.groupOf[column];
    if (group >= 0) {
      this.commit(this.chosen[group], -1);
      this.chosen[group] = column;
    }
    this.commit(column, change);
  }

  private commit(column: number, change: number): void {
    const { start, row } = this.columns;
    this.shift(column, change);
    this.x[column] += change;
    if (change < 0 || this.groups.groupOf[column] < 0)
      this.restsUntil[column] = this.steps + TENURE + this.random.integer(0, TENURE);
    for (let k = start[column]; k < start[column + 1]; k++)
      this.violated.set(row[k], this.penalty(row[k]) > 0);
  }

  /** Changes the rows' activities as if a column had moved, and returns the rise in weighted violation. */
  private shift(column: number, change: number): number {
    const { start, row, value } = this.columns;
    let loss = 0;
    for (let k = start[column]; k < start[column + 1]; k++) {
      const before = this.penalty(row[k]);
      this.activity[row[k]] += value[k] * change;
      loss += this.weight[row[k]] * (this.penalty(row[k]) - before);
    }
    this.work += ENTRY_WORK * (start[column + 1] - start[column]);
    return loss;
  }

  private penalty(row: number): number {
    const excess = Math.max(
      this.model.rowLower[row] - this.activity[row],
      this.activity[row] - this.model.rowUpper[row],
    );
    return excess > FEASIBILITY_TOLERANCE ? FIXED_PENALTY + excess * this.unit[row] : 0;
  }
}
