import type { LpSeparationContext, Separator } from "@knapcut/core";
import { CutMaker } from "./cut-maker.js";
import { mirRounding } from "./mir-rounding.js";

const MIN_FRACTION = 1e-3;
const MAX_ROWS_PER_CALL = 1000;
/** The tableau rows of one call hold at most this many entries: a fixed part, and a part per variable. */
const MAX_ENTRIES = { fixed: 15_000, perVariable: 15 };
/** Multipliers below this share of the largest are noise from the factorisation. */
const MIN_MULTIPLIER_SHARE = 1e-9;
/** Work units for getting a row of the inverse basis: a fixed part, and a part per row. */
const INVERSE_WORK = { fixed: 8000, perRow: 20 };

/**
 * Gomory mixed-integer cuts, as the rounding of tableau rows. Only the multipliers come from the LP;
 * the row is summed from the original data, so an inexact basis can cost strength but not validity.
 */
export function gomorySeparator(): Separator<LpSeparationContext> {
  return {
    name: "gomory",
    async separate(context) {
      const { lp, work, random } = context;
      const maker = new CutMaker(context);
      const { value, isInteger, numCols } = maker.point;
      const fractional: { position: number; merit: number }[] = [];
      for (const [position, basic] of lp.basicVariables().entries()) {
        const variable = basic >= 0 ? basic : numCols - 1 - basic;
        const fraction = Math.abs(value[variable] - Math.round(value[variable]));
        if (isInteger[variable] === 0 || fraction < MIN_FRACTION) continue;
        // Chance varies the order, so that a short budget does not always go to the same rows.
        fractional.push({ position, merit: fraction * (1 + random.next()) * (basic >= 0 ? 2 : 1) });
      }
      if (fractional.length === 0) return "skipped";
      fractional.sort((a, b) => b.merit - a.merit);
      let entriesLeft = MAX_ENTRIES.fixed + MAX_ENTRIES.perVariable * value.length;
      for (const { position } of fractional.slice(0, MAX_ROWS_PER_CALL)) {
        if (entriesLeft < 0 || (await maker.mustStop())) break;
        const multipliers = lp.basisInverseRow(position);
        work.spend(INVERSE_WORK.fixed + INVERSE_WORK.perRow * multipliers.length);
        aggregate(maker, multipliers);
        entriesLeft -= maker.equation.size;
        // The roundings of a row and of its negative are much alike, so one is enough.
        const sign = random.next() < 0.5 ? -1 : 1;
        if (!maker.tryCut(mirRounding, sign)) maker.tryCut(mirRounding, -sign);
      }
      return undefined;
    },
  };
}

function aggregate(maker: CutMaker, multipliers: Float64Array): void {
  let largest = 0;
  for (let i = 0; i < multipliers.length; i++)
    largest = Math.max(largest, Math.abs(multipliers[i]));
  maker.equation.clear();
  for (let i = 0; i < multipliers.length; i++) {
    if (Math.abs(multipliers[i]) > MIN_MULTIPLIER_SHARE * largest) maker.addRow(i, multipliers[i]);
  }
}
