import { type Implications, isBinaryColumn, type Model } from "@knapcut/core";

/** A bound that moves with a binary: `slope·x[binary] + constant`. */
export interface VariableBound {
  readonly binary: number;
  readonly slope: number;
  readonly constant: number;
}

/** The variable bounds of each column that is not binary. */
export interface VariableBounds {
  readonly lower: ReadonlyMap<number, readonly VariableBound[]>;
  readonly upper: ReadonlyMap<number, readonly VariableBound[]>;
  /** Marks the model's rows that are such a bound and nothing else. */
  readonly isBoundRow: Uint8Array;
}

/** A steeper bound is a big M, and would swamp the other terms of a cut. */
const MAX_SLOPE = 1e7;

const cache = new WeakMap<Model, VariableBounds>();

/** Collects them from rows of two columns and from what probing found. */
export function variableBoundsOf(model: Model, implications: Implications): VariableBounds {
  const known = cache.get(model);
  if (known) return known;
  const lower = new Map<number, VariableBound[]>();
  const upper = new Map<number, VariableBound[]>();
  const isBoundRow = new Uint8Array(model.numRows);
  const add = (column: number, isUpper: boolean, bound: VariableBound): void => {
    if (!(Math.abs(bound.slope) <= MAX_SLOPE) || !Number.isFinite(bound.constant)) return;
    const bounds = isUpper ? upper : lower;
    if (!bounds.get(column)?.push(bound)) bounds.set(column, [bound]);
  };
  const { rowStart, rowIndex, rowValue } = model;
  for (let i = 0; i < model.numRows; i++) {
    if (rowStart[i + 1] - rowStart[i] !== 2) continue;
    const first = rowStart[i];
    const [own, other] = isBinaryColumn(model, rowIndex[first])
      ? [first + 1, first]
      : [first, first + 1];
    if (isBinaryColumn(model, rowIndex[own]) || !isBinaryColumn(model, rowIndex[other])) continue;
    const moving = { binary: rowIndex[other], slope: -rowValue[other] / rowValue[own] };
    add(rowIndex[own], rowValue[own] > 0, {
      ...moving,
      constant: model.rowUpper[i] / rowValue[own],
    });
    add(rowIndex[own], rowValue[own] < 0, {
      ...moving,
      constant: model.rowLower[i] / rowValue[own],
    });
    isBoundRow[i] = 1;
  }
  for (const { literal, column, isUpper, bound } of implications.bounds) {
    const otherwise = isUpper ? model.colUpper[column] : model.colLower[column];
    const [ifZero, ifOne] = literal & 1 ? [otherwise, bound] : [bound, otherwise];
    add(column, isUpper, { binary: literal >> 1, slope: ifOne - ifZero, constant: ifZero });
  }
  const bounds = { lower, upper, isBoundRow };
  cache.set(model, bounds);
  return bounds;
}

export function boundAt({ binary, slope, constant }: VariableBound, x: Float64Array): number {
  return slope * x[binary] + constant;
}
