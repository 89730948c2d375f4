/** The ways in which row generation saves work. None changes whether a cut is found. */
export interface Tactics {
  /** Solve the separation LP with the dense simplex, and with HiGHS only when that fails. */
  readonly denseSimplex: boolean;
  /** Fill every packing up before it joins U. */
  readonly maximalPoints: boolean;
  /** Call the exact oracle only when a greedy packing with exchanges finds nothing. */
  readonly greedyOracle: boolean;
  /** Start U with what the last call on this row, or on an identical one, ended with. */
  readonly reuse: boolean;
}

export const ALL_TACTICS: Tactics = {
  denseSimplex: true,
  maximalPoints: true,
  greedyOracle: true,
  reuse: true,
};

/** The thesis's way: a general LP solver, U empty at the start, and the exact oracle alone. */
export const NO_TACTICS: Tactics = {
  denseSimplex: false,
  maximalPoints: false,
  greedyOracle: false,
  reuse: false,
};
