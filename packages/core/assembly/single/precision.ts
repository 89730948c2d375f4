/** The number type of the tableau in the faster build. Data and proofs stay in `f64`. */
export type Real = f32;
