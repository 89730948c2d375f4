import type { Control } from "../util/control.js";
import type { Lp, LpLimits, LpStatus } from "./lp.js";

/** A slice's iterations times the LP's size, for about a tenth of a second. */
const SLICE_WORK = 1e8;
/** In an LP's size, a row or a column counts as this many non-zeros. */
const VECTOR_SIZE = 15;
/** Resuming has a cost of its own, which shorter slices would not earn back. */
const MIN_SLICE_ITERATIONS = 40;
const MAX_SLICE_GROWTH = 4;
/** The values of two bases at one vertex differ by rounding, up to this share. */
const VALUE_NOISE = 1e-9;
/** An LP that takes more iterations than this is cycling. */
const MAX_ITERATIONS = { fixed: 1000, perVector: 40 };
/** A slice ends after this long even if its iterations are not used up, so that an abort is seen. */
const BACKSTOP_SECONDS = 0.4;
/** An LP of this size may need longer than the backstop to factorise its basis. */
const SLOW_START_SIZE = 1e6;
/** So many slices may end at the backstop without an iteration. */
const MAX_IDLE_SLICES = 6;

/**
 * Solves an LP a bounded number of iterations at a time and pauses in between, so that a long solve
 * neither starves the event loop nor misses a cancellation, which it reports as `"time-limit"`.
 * Slices are counted in iterations, because slices of time would make the pivots differ between runs.
 * An LP that cycles or makes no headway ends as `"failed"`.
 */
export async function solveInSlices(
  lp: Pick<Lp, "solve" | "iterations" | "objective" | "numEntries" | "numRows" | "numCols">,
  control: Control,
  { cutoff, iterations = Infinity }: Omit<LpLimits, "seconds"> = {},
): Promise<LpStatus> {
  const vectors = lp.numRows + lp.numCols;
  const most = MAX_ITERATIONS.fixed + MAX_ITERATIONS.perVector * vectors;
  const lastIteration = lp.iterations + Math.min(iterations, most);
  const size = 1 + lp.numEntries + VECTOR_SIZE * vectors;
  const firstSlice = Math.max(MIN_SLICE_ITERATIONS, SLICE_WORK / size);
  let slice = firstSlice;
  let idle = 0;
  for (let reached = Number.NaN; ; reached = lp.objective) {
    if (control.pauseDue()) await control.pause();
    if (control.stopped()) return "time-limit";
    const before = lp.iterations;
    const backstop = BACKSTOP_SECONDS * (size > SLOW_START_SIZE ? 2 ** idle : 1);
    const status = lp.solve({
      cutoff,
      iterations: Math.max(0, Math.min(slice, lastIteration - before)),
      seconds: Math.min(control.secondsLeft(), backstop),
    });
    if (status !== "iteration-limit" && status !== "time-limit") return status;
    if (control.stopped()) return "time-limit";
    if (lp.iterations >= lastIteration) return iterations <= most ? "iteration-limit" : "failed";
    if (lp.iterations === before && ++idle > MAX_IDLE_SLICES) return "failed";
    // A resumed simplex perturbs the costs anew and can retrace its steps, so slices grow: fast
    // while the value stands still.
    const standsStill = Math.abs(lp.objective - reached) <= VALUE_NOISE * (1 + Math.abs(reached));
    const grown = standsStill ? 2 * slice : slice + 0.05;
    slice = Math.min(grown, MAX_SLICE_GROWTH * firstSlice);
  }
}
