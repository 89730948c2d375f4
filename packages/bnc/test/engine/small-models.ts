import { formulate, generateMkp, ModelBuilder } from "@knapcut/core";

/** A model from variable specs and dense rows `[coefficients, sides]`. */
export function build(variables, rows, spec = {}) {
  const builder = new ModelBuilder(spec);
  for (const variable of variables) builder.addVariable(variable);
  for (const [values, sides] of rows)
    builder.addRow({ indices: [...values.keys()], values, ...sides });
  return builder.build();
}

/** An MKP as a plain model: 18 items need a small tree, and 80 a tree that never ends. */
export function knapsacks(items, seed = 1) {
  return { ...formulate(generateMkp({ items, rows: Math.ceil(items / 2), density: 0.5, seed })) };
}

/** Settings under which every node goes through the main tree. */
export const MAIN_TREE = { subtrees: false, heuristics: false, cuts: "none" };
