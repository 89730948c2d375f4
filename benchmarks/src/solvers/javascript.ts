// The solvers that a JavaScript user would try first. They are given MKPs only.
import { InputError, type MkpProblem, type Model } from "@knapcut/core";
import type { JobOptions, Outcome } from "../runner/job.js";
import { type Announce, timed, withSolution } from "./solver.js";

export async function solveWithGlpk(
  model: Model,
  { timeLimit }: JobOptions,
  announce: Announce,
): Promise<Outcome> {
  const { profits, weights, capacities } = knapsackOf(model);
  const glpk = await (await import("glpk.js/node")).default();
  const terms = (values: readonly number[]): { name: string; coef: number }[] =>
    values.flatMap((coef, j) => (coef === 0 ? [] : [{ name: model.colNames[j], coef }]));
  const program = {
    name: "mkp",
    objective: { direction: glpk.GLP_MAX, name: "profit", vars: terms(profits) },
    subjectTo: weights.map((row, i) => ({
      name: model.rowNames[i],
      vars: terms(row),
      bnds: { type: glpk.GLP_UP, lb: 0, ub: capacities[i] },
    })),
    binaries: [...model.colNames],
  };
  const options = { mipgap: 0, tmlim: timeLimit, msglev: glpk.GLP_MSG_OFF };
  const { result, ...cost } = await timed(announce, () => glpk.solve(program, options).result);
  const status = result.status === glpk.GLP_OPT ? "optimal" : "time-limit";
  return withSolution(model, { status, ...cost }, pointOf(model, result.vars));
}

export async function solveWithYalps(
  model: Model,
  { timeLimit }: JobOptions,
  announce: Announce,
): Promise<Outcome> {
  const { solve } = await import("yalps");
  const program = {
    direction: "maximize",
    objective: "profit",
    ...keyedTables(model),
    binaries: true,
  } as const;
  // Its default limits on nodes and pivots would stop it long before the time limit.
  const options = { timeout: 1000 * timeLimit, maxIterations: Infinity, maxPivots: Infinity };
  const { result, ...cost } = await timed(announce, () => solve(program, options));
  if (result.status === "cycled") throw new Error("YALPS cycled");
  const status = result.status === "timedout" ? "time-limit" : result.status;
  const x = pointOf(model, Object.fromEntries(result.variables));
  return withSolution(model, { status, ...cost }, Number.isFinite(result.result) ? x : undefined);
}

export async function solveWithLpSolver(
  model: Model,
  { timeLimit }: JobOptions,
  announce: Announce,
): Promise<Outcome> {
  // Its declarations are those of a CommonJS module, which wraps the default export once more.
  const solver = (await import("javascript-lp-solver")).default as unknown as {
    Solve(program: object): Record<string, number>;
  };
  const program = {
    optimize: "profit",
    opType: "max",
    ...keyedTables(model),
    binaries: Object.fromEntries(model.colNames.map((name) => [name, true])),
    timeout: Math.ceil(1000 * timeLimit),
  } as const;
  const { result, ...cost } = await timed(announce, () => solver.Solve(program));
  // It does not say whether it ran out of time, and its own clock counts whole milliseconds.
  const finished = result.feasible ? "optimal" : "infeasible";
  const status = cost.seconds >= timeLimit - 0.001 ? "time-limit" : finished;
  const x = result.feasible ? pointOf(model, result) : undefined;
  return withSolution(model, { status, ...cost }, x);
}

function knapsackOf({ problem }: Model): MkpProblem {
  if (problem?.kind === "mkp") return problem;
  throw new InputError("the JavaScript peers are only given MKPs");
}

/** The layout that YALPS and javascript-lp-solver share. */
function keyedTables(model: Model): {
  constraints: Record<string, { max: number }>;
  variables: Record<string, Record<string, number>>;
} {
  const { profits, weights, capacities } = knapsackOf(model);
  const column = (j: number): Record<string, number> => ({
    profit: profits[j],
    ...Object.fromEntries(
      weights.flatMap((row, i) => (row[j] === 0 ? [] : [[model.rowNames[i], row[j]]])),
    ),
  });
  return {
    constraints: Object.fromEntries(capacities.map((max, i) => [model.rowNames[i], { max }])),
    variables: Object.fromEntries(model.colNames.map((name, j) => [name, column(j)])),
  };
}

function pointOf(model: Model, values: Readonly<Record<string, number>>): number[] {
  return model.colNames.map((name) => values[name] ?? 0);
}
