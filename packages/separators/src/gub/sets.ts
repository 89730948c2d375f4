import { literalOf } from "@knapcut/core";
import type { IntegerRow } from "../knapsack/integer-row.js";
import type { GubSet } from "../knapsack/knapsack.js";
import type { ModelRows } from "../knapsack/model-rows.js";

/**
 * The sets of literals of which a row allows at most one: `Σ x ≤ 1`, `Σ x = 1`, `Σ x ≤ y` (whose
 * set includes "not y"), and any scaled or complemented form of these. The sets may overlap.
 */
export function findGubSets(rows: ModelRows): GubSet[] {
  const sets: GubSet[] = [];
  for (const inequality of rows.inequalities) {
    const row = rows.integerRow(inequality);
    if (!row || row.columns.length < 2) continue;
    const literals = exclusiveLiterals(row);
    if (literals.length < 2) continue;
    const { firstOfRow, inequalities } = rows;
    const isTwoSided = firstOfRow[inequality.row + 1] - firstOfRow[inequality.row] === 2;
    const opposite = isTwoSided && rows.integerRow(inequalities[inequality.id + inequality.side]);
    const exactlyOne = !!opposite && needsALiteral(row, opposite);
    sets.push({ literals, exactlyOne });
  }
  return sets;
}

/** The literals that take more than half of the row's capacity: no two of them fit together. */
function exclusiveLiterals({ columns, coefficients, limit }: IntegerRow): number[] {
  let capacity = limit;
  for (const coefficient of coefficients) capacity -= Math.min(coefficient, 0);
  const literals: number[] = [];
  coefficients.forEach((coefficient, k) => {
    if (2 * Math.abs(coefficient) <= capacity) return;
    literals.push(literalOf(columns[k], coefficient > 0 ? 1 : 0));
  });
  // Among lighter items a few heavy ones are the row's own business, not a GUB set.
  return literals.length === columns.length ? literals : [];
}

/** Whether a row's other side rules out the point at which none of the row's literals holds. */
function needsALiteral(row: IntegerRow, opposite: IntegerRow): boolean {
  if (opposite.columns.length !== row.columns.length) return false;
  let activity = 0;
  row.coefficients.forEach((coefficient, k) => {
    if (coefficient < 0) activity += opposite.coefficients[k];
  });
  return activity > opposite.limit;
}
