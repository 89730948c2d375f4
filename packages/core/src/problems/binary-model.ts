import { packRows } from "../model/matrix.js";
import { ColumnType, type Model, type SparseRow } from "../model/model.js";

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

export interface NamedRow extends SparseRow {
  readonly name: string;
}

/** The body of a model whose variables are all binary. */
export function binaryBody(
  colNames: readonly string[],
  cost: Float64Array,
  rows: readonly NamedRow[],
): ModelBody {
  const numCols = colNames.length;
  return {
    numCols,
    cost,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    colType: new Uint8Array(numCols).fill(ColumnType.integer),
    colNames,
    rowNames: rows.map((row) => row.name),
    ...packRows(rows),
  };
}

/** The row that gives `item` to exactly one of `owners`, whose columns come in blocks of `stride`. */
export function assignmentRow(
  name: string,
  item: number,
  owners: number,
  stride: number,
): NamedRow {
  const indices = new Int32Array(owners).map((_, owner) => owner * stride + item);
  return { name, indices, values: new Float64Array(owners).fill(1), lower: 1, upper: 1 };
}
