import { InputError } from "../errors.js";
import { modelRow } from "./matrix.js";
import { ColumnType, type Model, type Row } from "./model.js";
import { INFINITE_BOUND, MAX_COEFFICIENT } from "./tolerances.js";

export function assertCoefficient(value: unknown, what: string): asserts value is number {
  if (isCoefficient(value)) return;
  throw new InputError(
    `${what} is ${shown(value)}; it must be a number of size below ${MAX_COEFFICIENT.toExponential()}`,
  );
}

/** Checks one pair of bounds or sides. Crossed ones are an infeasible model, not an error. */
export function assertRange(lower: unknown, upper: unknown, what: string): void {
  if (typeof lower !== "number" || !(lower < INFINITE_BOUND)) {
    throw new InputError(`${what} has the lower limit ${shown(lower)}`);
  }
  if (typeof upper !== "number" || !(upper > -INFINITE_BOUND)) {
    throw new InputError(`${what} has the upper limit ${shown(upper)}`);
  }
}

/** Checks a row that comes from outside: from the builder or from a plugin. */
export function assertRow(row: Row, numCols: number, what: string): void {
  const size = row?.indices?.length;
  if (size === undefined || size !== row.values?.length) {
    throw new InputError(`${what} needs "indices" and "values" of the same length`);
  }
  for (let k = 0; k < size; k++) {
    const column = row.indices[k];
    if (!Number.isInteger(column) || column < 0 || column >= numCols) {
      throw new InputError(`${what} uses variable ${column}, but there are only ${numCols}`);
    }
    if (!isCoefficient(row.values[k])) {
      assertCoefficient(row.values[k], `the coefficient of variable ${column} in ${what}`);
    }
  }
  // A misspelt side, such as `rhs`, would otherwise leave a row that holds everywhere.
  if (row.lower === undefined && row.upper === undefined) {
    throw new InputError(`${what} needs "lower", "upper" or both`);
  }
  assertRange(row.lower ?? -Infinity, row.upper ?? Infinity, what);
}

/** Checks that an object is a well-formed {@link Model}, whoever made it. */
export function assertModel(model: Model): void {
  assertShape(model);
  assertCoefficient(model.objectiveOffset, "the objective constant");
  for (let j = 0; j < model.numCols; j++) {
    const what = `variable ${model.colNames[j]}`;
    assertCoefficient(model.cost[j], `the cost of ${what}`);
    assertRange(model.colLower[j], model.colUpper[j], what);
    if (model.colType[j] > ColumnType.semiInteger) {
      throw new InputError(`${what} has the unknown type ${model.colType[j]}`);
    }
  }
  const lastRowOf = new Int32Array(model.numCols).fill(-1);
  for (let i = 0; i < model.numRows; i++) {
    const row = modelRow(model, i);
    const what = `row ${model.rowNames[i]}`;
    assertRow(row, model.numCols, what);
    for (const j of row.indices) {
      if (lastRowOf[j] === i) throw new InputError(`${what} has ${model.colNames[j]} twice`);
      lastRowOf[j] = i;
    }
  }
}

/** In quotes, a number given as text shows why it is refused. */
function shown(value: unknown): string {
  return typeof value === "string" ? `the text "${value}"` : String(value);
}

function isCoefficient(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) < MAX_COEFFICIENT;
}

function hintFor(given: unknown): string {
  if (Array.isArray(given)) return "pass one model of the list at a time";
  if (given instanceof Object && "build" in given) return "call build() on the builder first";
  if (given instanceof Object && "kind" in given) return "formulate(problem) makes one";
  return 'use readModel or ModelBuilder, or give a problem its "kind"';
}

function assertShape(model: Model): void {
  if (typeof model !== "object" || model === null || !Number.isInteger(model.numCols)) {
    throw new InputError(`this is not a model: ${hintFor(model)}`);
  }
  if (model.sense !== "min" && model.sense !== "max") {
    throw new InputError(`the model's sense is ${model.sense}; it must be "min" or "max"`);
  }
  const { numCols, numRows } = model;
  const size = model.rowStart?.[numRows];
  const fields = [
    ["cost", Float64Array, numCols],
    ["colLower", Float64Array, numCols],
    ["colUpper", Float64Array, numCols],
    ["colType", Uint8Array, numCols],
    ["colNames", Array, numCols],
    ["rowLower", Float64Array, numRows],
    ["rowUpper", Float64Array, numRows],
    ["rowNames", Array, numRows],
    ["rowStart", Int32Array, numRows + 1],
    ["rowIndex", Int32Array, size],
    ["rowValue", Float64Array, size],
  ] as const;
  for (const [field, type, length] of fields) {
    // By name, since `instanceof` fails for arrays from another realm, such as a test sandbox.
    if (model[field]?.constructor.name !== type.name || model[field].length !== length) {
      throw new InputError(`the model's "${field}" must be a ${type.name} of length ${length}`);
    }
  }
}
