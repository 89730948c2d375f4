// One LP that is re-solved as rows come and go.

import {
  appendRow,
  cost,
  costScale,
  defineColumns,
  deleteRow,
  lower,
  MAX_COLS,
  numCols,
  numRows,
  rowScale,
  satisfiesRows,
  upper,
  workspaceStart,
} from "./problem";
import { proveBound } from "./proof";
import { allowPivots, Outcome, optimise } from "./simplex";
import { point, Tableau } from "./tableau";
import { Real } from "./vectors";

/** What an optimum may miss a row of unit length by, and its proved bound per unit of cost. */
const ACCURACY: f64 = 1e-9;
/** Relative to the largest cost: enough to break ties, and small enough to pass as optimal. */
const PERTURBATION: f64 = 2e-11;
const GOLDEN_RATIO: f64 = 0.6180339887498949;

let tableau = changetype<Tableau>(0);
export let lpObjective: f64 = 0;
export let lpBound: f64 = 0;

export function lpReset(cols: i32, rowCapacity: i32): void {
  defineColumns(cols, rowCapacity, <i32>Tableau.bytes(rowCapacity, cols));
  tableau = Tableau.place(workspaceStart, rowCapacity, cols);
  tableau.restart();
}

export function lpAddRow(low: f64, high: f64): void {
  appendRow(low, high);
  tableau.readPoint();
  tableau.appendSlack(numRows - 1);
}

export function lpRemoveRow(row: i32): void {
  const position = tableau.rowOf(MAX_COLS + row);
  if (position >= 0) tableau.dropRow(position);
  deleteRow(row);
  if (position < 0) {
    tableau.restart();
    return;
  }
  const movedRow = tableau.rowOf(MAX_COLS + numRows);
  const movedColumn = tableau.columnOf(MAX_COLS + numRows);
  if (movedRow >= 0) tableau.basic[movedRow] = MAX_COLS + row;
  if (movedColumn >= 0) tableau.nonbasic[movedColumn] = MAX_COLS + row;
}

export function lpIsBinding(row: i32): bool {
  return tableau.columnOf(MAX_COLS + row) >= 0;
}

export function lpRowDual(row: i32): f64 {
  const column = tableau.columnOf(MAX_COLS + row);
  return column < 0 ? 0 : tableau.reduced[column] * rowScale[row];
}

/** Solves from the current basis; after trouble, once more from scratch with ties broken. */
export function lpSolve(): Outcome {
  const outcome = solveAndCheck();
  if (outcome !== Outcome.Trouble) return outcome;
  tableau.restart();
  for (let j = 0; j < tableau.cols; j++) {
    const share = <f64>(j + 1) * GOLDEN_RATIO;
    const amount = PERTURBATION * costScale * (share - floor(share));
    tableau.reduced[j] += tableau.direction[j] * <Real>amount;
  }
  return solveAndCheck();
}

function solveAndCheck(): Outcome {
  allowPivots(tableau);
  const outcome = optimise(tableau, Infinity, Infinity);
  if (outcome === Outcome.CutOff) tableau.restart();
  if (outcome !== Outcome.Optimal) return outcome;
  tableau.readPoint();
  let size = costScale;
  lpObjective = 0;
  for (let j = 0; j < numCols; j++) {
    point[j] = min(max(point[j], lower[j]), upper[j]);
    lpObjective += cost[j] * point[j];
    size += abs(cost[j] * point[j]);
  }
  lpBound = proveBound(tableau);
  const isOptimal = lpObjective - lpBound <= ACCURACY * size && satisfiesRows(point, ACCURACY);
  return isOptimal ? Outcome.Optimal : Outcome.Trouble;
}
