import { BasisStatus, type Model, modelRows, modelWith, packRows } from "@knapcut/core";
import { Domain } from "../domain/domain.js";
import { Relaxation } from "../relaxation/relaxation.js";
import type { Session } from "../session/session.js";
import type { Assignment } from "./recognise.js";
import { roughPrices, shortlistOf } from "./shortlist.js";

/** Gives the root's LP the optimal basis of the LP on a shortlist of its columns, whose pivots are far cheaper. */
export async function startFromShortlist(
  problem: Assignment,
  whole: Relaxation,
  session: Session,
): Promise<void> {
  const isListed = shortlistOf(problem, roughPrices(problem));
  if (await session.clock.mustStop()) return;
  const columns = problem.column.filter((j, arc) => j >= 0 && isListed[arc] === 1);
  const model = withColumns(whole.model, columns);
  const part = new Relaxation(model, new Domain(model, session.work), session);
  try {
    if ((await part.solve(Infinity)) !== "optimal") return;
    const found = part.getBasis();
    const statuses = new Uint8Array(whole.model.numCols).fill(BasisStatus.lower);
    columns.forEach((j, k) => {
      statuses[j] = found.columns[k];
    });
    whole.setBasis({ columns: statuses, rows: found.rows, cuts: whole.cuts });
  } finally {
    part.dispose();
  }
}

function withColumns(model: Model, columns: Int32Array): Model {
  const position = new Int32Array(model.numCols).fill(-1);
  columns.forEach((j, k) => {
    position[j] = k;
  });
  const rows = modelRows(model).map(({ indices, values, lower, upper }) => ({
    indices: indices.filter((j) => position[j] >= 0).map((j) => position[j]),
    values: values.filter((_, k) => position[indices[k]] >= 0),
    lower,
    upper,
  }));
  return modelWith(model, {
    numCols: columns.length,
    cost: Float64Array.from(columns, (j) => model.cost[j]),
    colLower: Float64Array.from(columns, (j) => model.colLower[j]),
    colUpper: Float64Array.from(columns, (j) => model.colUpper[j]),
    colType: Uint8Array.from(columns, (j) => model.colType[j]),
    colNames: [],
    ...packRows(rows),
  });
}
