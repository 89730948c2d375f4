import { InputError } from "../errors.js";
import { packRows, toSparseRow } from "./matrix.js";
import { ColumnType, type Model, type Row, type Sense, type SparseRow } from "./model.js";
import { INFINITE_BOUND } from "./tolerances.js";
import { assertCoefficient, assertRange, assertRow } from "./validate.js";

export type VariableType = "continuous" | "integer" | "binary" | "semi-continuous" | "semi-integer";

export interface ModelSpec {
  /** @default "" */
  readonly name?: string;
  /** @default "min" */
  readonly sense?: Sense;
  /** The objective's constant term. @default 0 */
  readonly objectiveOffset?: number;
}

export interface VariableSpec {
  /** Must be unique. @default "x1", "x2", … by position */
  readonly name?: string;
  /** @default "continuous" */
  readonly type?: VariableType;
  /** The coefficient in the objective. @default 0 */
  readonly cost?: number;
  /** @default 0 */
  readonly lower?: number;
  /** @default Infinity, or 1 for a binary */
  readonly upper?: number;
}

export interface RowSpec extends Row {
  /** @default "r1", "r2", … by position */
  readonly name?: string;
}

const COLUMN_TYPES: ReadonlyMap<VariableType, number> = new Map([
  ["continuous", ColumnType.continuous],
  ["integer", ColumnType.integer],
  ["binary", ColumnType.integer],
  ["semi-continuous", ColumnType.semiContinuous],
  ["semi-integer", ColumnType.semiInteger],
]);

/** Builds a {@link Model} one variable and one row at a time. Bad input throws an `InputError`. */
export class ModelBuilder {
  private readonly spec: Required<ModelSpec>;
  private readonly colNames = new Set<string>();
  private readonly cost: number[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly types: number[] = [];
  private readonly rows: SparseRow[] = [];
  private readonly rowNames: string[] = [];

  constructor(spec: ModelSpec = {}) {
    assertKeys(spec, ["name", "sense", "objectiveOffset"], "the model");
    const { name = "", sense = "min", objectiveOffset = 0 } = spec;
    if (sense !== "min" && sense !== "max") {
      throw new InputError(`the sense is ${sense}; it must be "min" or "max"`);
    }
    assertCoefficient(objectiveOffset, "the objective constant");
    this.spec = { name, sense, objectiveOffset };
  }

  /** Adds a variable and returns its index, by which rows and plugins refer to it. */
  addVariable(spec: VariableSpec = {}): number {
    const index = this.cost.length;
    const { name = `x${index + 1}`, type = "continuous", cost = 0, lower = 0 } = spec;
    const upper = spec.upper ?? (type === "binary" ? 1 : Infinity);
    const what = `variable ${name}`;
    const code = COLUMN_TYPES.get(type);
    assertKeys(spec, ["name", "type", "cost", "lower", "upper"], what);
    if (code === undefined) throw new InputError(`${what} has the unknown type "${type}"`);
    if (this.colNames.has(name)) throw new InputError(`${what} is defined twice`);
    assertCoefficient(cost, `the cost of ${what}`);
    assertRange(lower, upper, what);
    this.colNames.add(name);
    this.cost.push(cost);
    this.lower.push(type === "binary" ? Math.max(lower, 0) : widen(lower));
    this.upper.push(type === "binary" ? Math.min(upper, 1) : widen(upper));
    this.types.push(code);
    return index;
  }

  /** Adds a row and returns its index. A variable listed twice gets the sum of its coefficients. */
  addRow(spec: RowSpec): number {
    const name = spec.name ?? `r${this.rows.length + 1}`;
    assertKeys(spec, ["name", "indices", "values", "lower", "upper"], `row ${name}`);
    assertRow(spec, this.cost.length, `row ${name}`);
    const lower = widen(spec.lower ?? -Infinity);
    const upper = widen(spec.upper ?? Infinity);
    this.rowNames.push(name);
    return this.rows.push(toSparseRow({ ...spec, lower, upper })) - 1;
  }

  /** The model so far. The builder stays usable, and later additions leave this model as it is. */
  build(): Model {
    return {
      ...this.spec,
      numCols: this.cost.length,
      cost: new Float64Array(this.cost),
      colLower: new Float64Array(this.lower),
      colUpper: new Float64Array(this.upper),
      colType: new Uint8Array(this.types),
      colNames: [...this.colNames],
      rowNames: [...this.rowNames],
      ...packRows(this.rows),
    };
  }
}

function widen(limit: number): number {
  return Math.abs(limit) >= INFINITE_BOUND ? limit * Infinity : limit;
}

/** A misspelt key, such as `uper`, would otherwise give a different model in silence. */
function assertKeys(spec: object, known: readonly string[], what: string): void {
  if (typeof spec !== "object" || spec === null) {
    throw new InputError(`${what} is described by an object with the fields ${known.join(", ")}`);
  }
  for (const key in spec) {
    if (!known.includes(key)) {
      throw new InputError(`${what} has the unknown field "${key}"; known: ${known.join(", ")}`);
    }
  }
}
