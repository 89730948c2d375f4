import { ColumnType, type Model } from "../model/model.js";

/** A model's variables and rows: all of it that takes time to build. */
export type ModelBody = Omit<Model, "name" | "sense" | "objectiveOffset" | "problem">;

export const BODY_FIELDS = [
  "numCols",
  "numRows",
  "cost",
  "colLower",
  "colUpper",
  "colType",
  "rowLower",
  "rowUpper",
  "rowStart",
  "rowIndex",
  "rowValue",
  "colNames",
  "rowNames",
] as const satisfies readonly (keyof ModelBody)[];

/** Writes rows straight into a model's arrays, since a compact model can have a million of them. */
export class RowWriter {
  private readonly names: string[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly starts: number[] = [0];
  private readonly indices: Int32Array;
  private readonly values: Float64Array;
  private size = 0;

  constructor(maxEntries: number) {
    this.indices = new Int32Array(maxEntries);
    this.values = new Float64Array(maxEntries);
  }

  add(column: number, value: number): void {
    if (value === 0) return;
    this.indices[this.size] = column;
    this.values[this.size++] = value;
  }

  /** Makes a row of the entries added since the last one. */
  endRow(name: string, lower: number, upper: number): void {
    this.names.push(name);
    this.lower.push(lower);
    this.upper.push(upper);
    this.starts.push(this.size);
  }

  /** The row that gives `item` to exactly one of `owners`, whose columns come in blocks of `stride`. */
  addAssignment(name: string, item: number, owners: number, stride: number): void {
    for (let owner = 0; owner < owners; owner++) this.add(owner * stride + item, 1);
    this.endRow(name, 1, 1);
  }

  /** The body of the model that has these rows, and binary variables only. */
  binaryBody(colNames: readonly string[], cost: Float64Array): ModelBody {
    const numCols = colNames.length;
    return {
      numCols,
      numRows: this.names.length,
      cost,
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(1),
      colType: new Uint8Array(numCols).fill(ColumnType.integer),
      rowLower: new Float64Array(this.lower),
      rowUpper: new Float64Array(this.upper),
      rowStart: new Int32Array(this.starts),
      rowIndex: this.indices.slice(0, this.size),
      rowValue: this.values.slice(0, this.size),
      colNames,
      rowNames: this.names,
    };
  }
}
