// Compiled with neither the types of Node.js nor those of the DOM, and then run.
import { ModelBuilder, type SolveResult, solve, solveBppc } from "knapcut";
import { ModelBuilder as CoreBuilder, writeLp } from "knapcut/core";
import { exactSeparator } from "knapcut/separators";

// The builder has private members, so this needs the two entries to share one declaration.
const builder: CoreBuilder = new ModelBuilder({ sense: "max" });
const indices = [10, 7, 6].map((cost) => builder.addVariable({ type: "binary", cost }));
builder.addRow({ indices, values: [6, 4, 4], upper: 9 });
const model = builder.build();

const result: SolveResult = await solve(model, {
  plugins: { separators: [exactSeparator()] },
  cuts: "none",
});
const packing = await solveBppc({ capacity: 10, weights: [4, 4], conflicts: [[1, 2]] });

if (!(builder instanceof CoreBuilder)) throw new Error("the entries have different builders");
if (!writeLp(model).includes("x3")) throw new Error("the LP file lacks a variable");
if (result.objective !== 13) throw new Error(`the optimum is 13, not ${result.objective}`);
if (packing.bins?.length !== 2) throw new Error("two items in conflict need two bins");

// @ts-expect-error: the declarations must be exact enough to refuse this.
export const misuse = () => solve(model, { timeLimit: "soon" });
