import {
  type ColumnMatrix,
  ColumnType,
  columnMatrix,
  EPSILON,
  type Model,
  modelRow,
  type RowMatrix,
} from "@knapcut/core";
import {
  type Domain,
  finiteSides,
  type IntegerRow,
  type Side,
  toIntegerRow,
} from "./integer-row.js";

/** One side of a row of the model. */
export interface Inequality {
  /** Its place in {@link ModelRows.inequalities}. */
  readonly id: number;
  readonly row: number;
  readonly side: Side;
}

/** The constraints of a {@link Model}. */
type Constraints = RowMatrix & Pick<Model, "numCols" | "colLower" | "colUpper" | "colType">;

/** A model's rows as integer rows over its binaries, kept in step with the global bounds. */
export class ModelRows implements Domain {
  readonly model: Constraints;
  readonly columns: ColumnMatrix;
  readonly inequalities: Inequality[] = [];
  /** Row `i` has the inequalities from `firstOfRow[i]` up to `firstOfRow[i + 1]`. */
  readonly firstOfRow: Int32Array;
  readonly isBinary: Uint8Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Null where a side has no integer row; undefined where it has not been asked for. */
  private readonly integerRows: (IntegerRow | null | undefined)[];

  constructor(model: Constraints) {
    this.model = model;
    this.columns = columnMatrix(model);
    this.firstOfRow = new Int32Array(model.numRows + 1);
    for (let row = 0; row < model.numRows; row++) {
      for (const side of finiteSides({ lower: model.rowLower[row], upper: model.rowUpper[row] })) {
        this.inequalities.push({ id: this.inequalities.length, row, side });
      }
      this.firstOfRow[row + 1] = this.inequalities.length;
    }
    this.integerRows = this.inequalities.map(() => undefined);
    this.isBinary = new Uint8Array(model.numCols);
    this.lower = new Float64Array(model.numCols);
    this.upper = new Float64Array(model.numCols);
    this.setBounds(model.colLower, model.colUpper);
  }

  /** The rows of every column whose bounds have changed will be normalised afresh. */
  setBounds(lowerBounds: Float64Array, upperBounds: Float64Array): void {
    const { model, columns, firstOfRow } = this;
    for (let j = 0; j < model.numCols; j++) {
      const mayBeZero = model.colType[j] >= ColumnType.semiContinuous;
      const lower = mayBeZero ? Math.min(lowerBounds[j], 0) : lowerBounds[j];
      const upper = mayBeZero ? Math.max(upperBounds[j], 0) : upperBounds[j];
      if (lower === this.lower[j] && upper === this.upper[j]) continue;
      this.lower[j] = lower;
      this.upper[j] = upper;
      this.isBinary[j] =
        model.colType[j] === ColumnType.integer && lower === 0 && upper === 1 ? 1 : 0;
      for (let k = columns.start[j]; k < columns.start[j + 1]; k++) {
        const row = columns.row[k];
        this.integerRows.fill(undefined, firstOfRow[row], firstOfRow[row + 1]);
      }
    }
  }

  /** The same object for as long as the bounds of its columns stay the same. */
  integerRow({ id, row, side }: Inequality): IntegerRow | undefined {
    if (this.integerRows[id] === undefined) {
      this.integerRows[id] = toIntegerRow(modelRow(this.model, row), side, this) ?? null;
    }
    return this.integerRows[id] ?? undefined;
  }

  /**
   * The sides that may have a cut to give. With coefficients of ±1 on binaries and a whole right
   * side, a row is its own convex hull.
   */
  knapsackSides(): Inequality[] {
    const { rowStart, rowIndex, rowValue, rowLower, rowUpper } = this.model;
    return this.inequalities.filter(({ row, side }) => {
      let binaries = 0;
      let isUnit = Number.isInteger(side === 1 ? rowUpper[row] : rowLower[row]);
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        binaries += this.isBinary[rowIndex[k]];
        isUnit &&= Math.abs(rowValue[k]) === 1 && this.isBinary[rowIndex[k]] === 1;
      }
      return binaries > 0 && !isUnit;
    });
  }

  isFractional(column: number, x: ArrayLike<number>): boolean {
    return this.isBinary[column] === 1 && x[column] > EPSILON && x[column] < 1 - EPSILON;
  }
}
