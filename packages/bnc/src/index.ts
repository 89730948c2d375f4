export type * from "./options.js";
export type * from "./result.js";
export { solve, solveBppc, solveMkp } from "./solve.js";
