/** The number type of the tableau in the accurate build. */
export type Real = f64;
