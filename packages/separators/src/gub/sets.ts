import { EPSILON, FEASIBILITY_TOLERANCE, literalOf } from "@knapcut/core";
import type { GubSet } from "../knapsack/knapsack.js";
import type { Inequality, ModelRows } from "../knapsack/model-rows.js";

/**
 * The rows that allow at most one of their binaries' literals: `Σ x ≤ 1`, `Σ x = 1`, `Σ x ≤ y` (whose
 * set includes "not y"), and any scaled or complemented form of these. The sets may overlap.
 */
export function findGubSets(rows: ModelRows): GubSet[] {
  const { rowStart, rowIndex, rowValue } = rows.model;
  const sets: GubSet[] = [];
  for (const inequality of rows.inequalities) {
    const kind = classify(rows, inequality);
    if (!kind) continue;
    const { row, side } = inequality;
    const literals: number[] = [];
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (!rows.isBinary[rowIndex[k]]) continue;
      literals.push(literalOf(rowIndex[k], side * rowValue[k] > 0 ? 1 : 0));
    }
    sets.push({ literals, exactlyOne: kind === "exactly-one" });
  }
  return sets;
}

/** A row is a set when even its two lightest literals do not fit together. */
function classify(
  { model, isBinary, lower, upper }: ModelRows,
  { row, side }: Inequality,
): "at-most-one" | "exactly-one" | undefined {
  // The range of the row's activity while none of its literals holds.
  let least = 0;
  let most = 0;
  let size = 0;
  let lightest = Infinity;
  let second = Infinity;
  for (let k = model.rowStart[row]; k < model.rowStart[row + 1]; k++) {
    const column = model.rowIndex[k];
    const value = side * model.rowValue[k];
    const low = value * (value > 0 ? lower[column] : upper[column]);
    least += low;
    size += Math.abs(low);
    if (isBinary[column]) {
      most += low;
      second = Math.min(second, Math.max(lightest, Math.abs(value)));
      lightest = Math.min(lightest, Math.abs(value));
    } else {
      most += value * (value > 0 ? upper[column] : lower[column]);
    }
  }
  if (second === Infinity) return undefined;
  const ceiling = side === 1 ? model.rowUpper[row] : -model.rowLower[row];
  const floor = side === 1 ? model.rowLower[row] : -model.rowUpper[row];
  const margin = FEASIBILITY_TOLERANCE + EPSILON * (size + second);
  if (!(least + lightest + second > ceiling + margin)) return undefined;
  return most + margin + EPSILON * Math.abs(most) < floor ? "exactly-one" : "at-most-one";
}
