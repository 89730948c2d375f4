import type { Control } from "../plugins/control.js";
import type { Lp, LpLimits, LpStatus } from "./lp.js";

/** A slice's iterations times the LP's rows and columns: about a tenth of a second. */
const SLICE_WORK = 4e6;
const MIN_SLICE_ITERATIONS = 200;
/** A resumed simplex can retrace its steps; slices that keep growing rule out a cycle. */
const SLICE_GROWTH = 1.02;

/**
 * Solves an LP a bounded number of iterations at a time and pauses in between, so that a long solve
 * neither starves the event loop nor misses a cancellation, which it reports as `"time-limit"`.
 * Slices are counted in iterations, because slices of time would make the pivots differ between runs.
 */
export async function solveInSlices(
  lp: Lp,
  control: Control,
  { cutoff, iterations = Infinity }: Omit<LpLimits, "seconds"> = {},
): Promise<LpStatus> {
  const lastIteration = lp.iterations + iterations;
  let slice = Math.max(MIN_SLICE_ITERATIONS, SLICE_WORK / (lp.numRows + lp.numCols + 1));
  for (; ; slice *= SLICE_GROWTH) {
    if (control.pauseDue()) await control.pause();
    if (control.stopped()) return "time-limit";
    const left = lastIteration - lp.iterations;
    const seconds = control.secondsLeft();
    const status = lp.solve({ cutoff, iterations: Math.max(0, Math.min(slice, left)), seconds });
    if (status !== "iteration-limit" || left <= slice) return status;
  }
}
