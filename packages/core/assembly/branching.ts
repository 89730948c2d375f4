import { COL_SLOTS, costScale, MAX_COLS } from "./problem";
import { squaredLength } from "./simplex";
import { Tableau } from "./tableau";
import { Doubles, Ints, IS_DOUBLE, least, most, Real } from "./vectors";

const INTEGRALITY_TOLERANCE: Real = IS_DOUBLE ? 1e-9 : 1e-4;
/** An untried column counts as this many samples of a large gain, so that it gets tried. */
const PRIOR_SAMPLES: f64 = 0.01;
/** Relative to the largest cost. It keeps a side without gain from zeroing a score. */
const LEAST_GAIN: f64 = 1e-6;

export const isInteger = changetype<Ints>(memory.data(4 * COL_SLOTS, 16));
/** For each column: the summed gain per unit and the number of samples, down and then up. */
export const history = changetype<Doubles>(memory.data(32 * COL_SLOTS, 16));
const candidates = changetype<Ints>(memory.data(4 * COL_SLOTS, 16));

/** The side of the last chosen branching that should cost less. */
export let prefersUp = false;
/** What making every fractional column integral should cost, by the last choice's pseudocosts. */
export let expectedGain: f64 = 0;

export function recordGain(column: i32, up: bool, gainPerUnit: f64): void {
  const slot = 4 * column + 2 * <i32>up;
  history[slot] += gainPerUnit;
  history[slot + 1] += 1;
}

function pseudocost(slot: i32): f64 {
  return (history[slot] + costScale * PRIOR_SAMPLES) / (history[slot + 1] + PRIOR_SAMPLES);
}

/** Lists the rows of the fractional integer columns, without branches. */
function collectCandidates(tableau: Tableau): i32 {
  const basic = tableau.basic;
  let count = 0;
  for (let i = 0, rows = tableau.rows; i < rows; i++) {
    candidates[count] = i;
    count += <i32>(basic[i] < MAX_COLS);
  }
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const i = candidates[k];
    const value = tableau.value[i];
    const isInside = <i32>(value > tableau.low[i]) & <i32>(value < tableau.high[i]);
    const isFractional = <i32>(abs(value - nearest(value)) > INTEGRALITY_TOLERANCE);
    candidates[kept] = i;
    kept += isInteger[basic[i]] & isInside & isFractional;
  }
  return kept;
}

/**
 * The row to branch on, or −1 at an integral point. The product of the two pseudocost gains is
 * divided by the row's length: the shorter the row, the further the point has to move.
 */
export function chooseBranch(tableau: Tableau): i32 {
  const count = collectCandidates(tableau);
  const leastGain = LEAST_GAIN * costScale;
  let best = -1;
  let bestScore: f64 = 0;
  let bestIsUp = false;
  let expected: f64 = 0;
  for (let k = 0; k < count; k++) {
    const i = candidates[k];
    const slot = 4 * tableau.basic[i];
    const fraction = <f64>(tableau.value[i] - floor(tableau.value[i]));
    const down = fraction * pseudocost(slot) + leastGain;
    const up = (1 - fraction) * pseudocost(slot + 2) + leastGain;
    const score = (down * up) / <f64>sqrt(squaredLength(tableau, i));
    const isBetter = score > bestScore;
    best = select(i, best, isBetter);
    bestIsUp = select(up < down, bestIsUp, isBetter);
    bestScore = most(bestScore, score);
    // The prior of an untried column is far too high to be believed.
    expected += select(least(down, up), 0, history[slot + 1] * history[slot + 3] > 0);
  }
  prefersUp = bestIsUp;
  expectedGain = expected;
  return best;
}
