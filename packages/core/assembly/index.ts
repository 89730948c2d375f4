// The dense kernel, in AssemblyScript. scripts/build-kernel.mjs compiles it, and
// src/lp/dense/kernel.ts describes these exports to TypeScript.

export {
  lpAddRow,
  lpBound,
  lpIsBinding,
  lpObjective,
  lpRemoveRow,
  lpReset,
  lpRowDual,
  lpSolve,
} from "./lp";
export { cost, lower, newRow, upper } from "./problem";
export { pivots, work } from "./simplex";
export { point } from "./tableau";
