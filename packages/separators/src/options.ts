import { InputError } from "@knapcut/core";

export interface SeparatorOptions {
  /**
   * The work after which row generation on one knapsack gives up; lifting gets as much again. A
   * unit is a few nanoseconds. `cutRounds: "all"` lifts the limit, and so does `Infinity`.
   * @default 3e7
   */
  readonly workLimit?: number;
}

export interface AggregationOptions extends SeparatorOptions {
  /** How many rows may be added to one that has no cut: 1 is AGG1 and 2 is AGG2. @default 2 */
  readonly aggregations?: number;
  /**
   * Which row is added: the one that most of the generated points violate, or the one that a point
   * violates by the largest amount.
   * @default "most-points"
   */
  readonly rule?: "most-points" | "largest-violation";
}

/** Checks options that come from outside. */
export function assertOptions(options: AggregationOptions, aggregates: boolean): void {
  if (typeof options !== "object" || options === null) {
    throw new InputError(`the options are ${String(options)}; they must be an object`);
  }
  const known = aggregates ? ["workLimit", "aggregations", "rule"] : ["workLimit"];
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new InputError(`unknown option "${unknown}"; known: ${known.join(", ")}`);
  const { workLimit, aggregations, rule } = options;
  if (workLimit !== undefined && !(typeof workLimit === "number" && workLimit > 0)) {
    throw new InputError(`workLimit is ${String(workLimit)}; it must be a positive number`);
  }
  if (aggregations !== undefined && !(Number.isInteger(aggregations) && aggregations >= 0)) {
    throw new InputError(`aggregations is ${String(aggregations)}; it must be 0, 1, 2, …`);
  }
  if (rule !== undefined && rule !== "most-points" && rule !== "largest-violation") {
    throw new InputError(
      `rule is ${String(rule)}; it must be "most-points" or "largest-violation"`,
    );
  }
}
