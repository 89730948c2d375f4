/** A solution may miss a row's side or a bound by this much. */
export const FEASIBILITY_TOLERANCE = 1e-6;

/** An LP value this close to an integer is not branched on unless rounding it breaks a row. */
export const INTEGRALITY_TOLERANCE = 1e-6;

/** Differences below this are rounding noise. */
export const EPSILON = 1e-9;

/** Bounds and sides of this size or more count as infinite, as they do in MPS and LP files. */
export const INFINITE_BOUND = 1e20;

/** The largest coefficient that a model may have; the LP solver refuses larger ones. */
export const MAX_COEFFICIENT = 1e15;
