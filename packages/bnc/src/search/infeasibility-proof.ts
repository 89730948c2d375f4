import type { SparseRow } from "@knapcut/core";

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A multiplier or a summed coefficient below this share of the largest one is noise. */
const NOISE_SHARE = 1e-11;
/** A contradiction must exceed this share of the terms that went into it. */
const SUM_ERROR = 1e-13;

/** Farkas's lemma: true if the rows, added up with these multipliers, hold nowhere in the box. */
export function provesInfeasibility(
  multipliers: Float64Array,
  rows: readonly SparseRow[],
  { lower, upper }: Box,
): boolean {
  const noise = NOISE_SHARE * multipliers.reduce((most, y) => Math.max(most, Math.abs(y)), 0);
  const sum = new Float64Array(lower.length);
  let largestEntry = 0;
  // The sum reads `sum·x ≥ side`; this becomes the side less the most that the box allows.
  let shortfall = 0;
  let magnitude = 0;
  for (let i = 0; i < rows.length; i++) {
    const multiplier = multipliers[i];
    if (Math.abs(multiplier) <= noise) continue;
    const { indices, values } = rows[i];
    const side = multiplier * (multiplier > 0 ? rows[i].lower : rows[i].upper);
    if (side === -Infinity) continue;
    shortfall += side;
    magnitude += Math.abs(side);
    for (let k = 0; k < indices.length; k++) {
      sum[indices[k]] += multiplier * values[k];
      largestEntry = Math.max(largestEntry, Math.abs(multiplier * values[k]));
    }
  }
  for (let j = 0; j < sum.length; j++) {
    const bound = sum[j] > 0 ? upper[j] : lower[j];
    if (!Number.isFinite(bound) && Math.abs(sum[j]) <= NOISE_SHARE * largestEntry) continue;
    shortfall -= sum[j] * bound;
    magnitude += Math.abs(sum[j] * bound);
  }
  return shortfall > SUM_ERROR * magnitude;
}
