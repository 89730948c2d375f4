import {
  type ColumnMatrix,
  columnMatrix,
  type LpSeparationContext,
  type Model,
  type Separator,
} from "@knapcut/core";
import { CutMaker } from "./cut-maker.js";
import { flowCoverLifting } from "./flow-cover-lifting.js";
import { mirRounding } from "./mir-rounding.js";
import type { CutGenerator } from "./mixed-knapsack.js";

const MAX_PATH_LENGTH = 6;
/** A row counts as tight, and a column as at its bound, within this distance. */
const TIGHT = 1e-6;
const MAX_MULTIPLIER = 1e4;

const transposes = new WeakMap<Model, ColumnMatrix>();

/** Complemented MIR cuts from single rows and from sums along paths, with variable bounds. */
export function mirSeparator(): Separator<LpSeparationContext> {
  return pathSeparator("mir", mirRounding);
}

/** Lifted flow cover cuts from the same rows and paths. */
export function flowCoverSeparator(): Separator<LpSeparationContext> {
  return pathSeparator("flow-cover", flowCoverLifting);
}

/**
 * Starts from each tight row that a fraction bears on. A continuous column far from its bounds weakens
 * any cut, so while there is no cut, the worst such column is cancelled by adding another tight row.
 */
function pathSeparator(name: string, generator: CutGenerator): Separator<LpSeparationContext> {
  return {
    name,
    async separate(context) {
      const { model, random } = context;
      const maker = new CutMaker(context);
      const { point } = maker;
      const usable = new Uint8Array(model.numRows).map((_, i) =>
        point.variableBounds.isBoundRow[i] === 0 &&
        point.distanceToBound(model.numCols + i) <= TIGHT
          ? 1
          : 0,
      );
      const starts = Array.from(usable.keys()).filter(
        (i) => usable[i] === 1 && point.touchesFraction(i),
      );
      if (starts.length === 0) return "skipped";
      for (const start of random.shuffle(starts)) {
        if (await maker.mustStop()) break;
        const path = [start];
        maker.equation.clear();
        maker.addRow(start, 1);
        for (;;) {
          const found = maker.tryCut(generator, 1);
          if (
            maker.tryCut(generator, -1) ||
            found ||
            path.length === MAX_PATH_LENGTH ||
            !extendPath(context, maker, path, usable)
          )
            break;
        }
      }
      return undefined;
    },
  };
}

function extendPath(
  { model, random, work }: LpSeparationContext,
  maker: CutMaker,
  path: number[],
  usable: Uint8Array,
): boolean {
  const columns = transposes.get(model) ?? columnMatrix(model);
  transposes.set(model, columns);
  const { point, equation } = maker;
  let bestRow = -1;
  let bestMultiplier = 0;
  let worstDistance = TIGHT;
  for (let term = 0; term < equation.size; term++) {
    const j = equation.indices[term];
    if (j >= model.numCols || point.isInteger[j] === 1 || equation.values[j] === 0) continue;
    const distance = point.distanceToBound(j);
    if (distance <= worstDistance) continue;
    let bestMerit = 0;
    work.spend(5 * (columns.start[j + 1] - columns.start[j]));
    for (let k = columns.start[j]; k < columns.start[j + 1]; k++) {
      const row = columns.row[k];
      const multiplier = -equation.values[j] / columns.value[k];
      const size = Math.abs(multiplier);
      if (usable[row] === 0 || path.includes(row) || Math.max(size, 1 / size) > MAX_MULTIPLIER)
        continue;
      // Short rows bring in few new columns; chance lets later rounds take other paths.
      const merit = (0.5 + random.next()) / (model.rowStart[row + 1] - model.rowStart[row]);
      if (merit <= bestMerit) continue;
      bestMerit = merit;
      bestRow = row;
      bestMultiplier = multiplier;
      worstDistance = distance;
    }
  }
  if (bestRow < 0) return false;
  maker.addRow(bestRow, bestMultiplier);
  path.push(bestRow);
  return true;
}
