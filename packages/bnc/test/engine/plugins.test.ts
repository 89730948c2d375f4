import { solve } from "@knapcut/bnc";
import { checkSolution, modelRows, objectiveValue, rowViolation } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { bruteForce } from "../../../../test/support/enumerate.js";
import { solveWithPeer } from "../../../../test/support/peer.js";
import { randomIntegerModel, valuesOf } from "./random-models.js";
import { build, knapsacks, MAIN_TREE } from "./small-models.js";

/** Knapsacks in which presolve removes the first two columns, so that its numbering differs from ours. */
function shiftedKnapsacks() {
  const model = knapsacks(16);
  return { ...model, colLower: model.colLower.with(0, 1), colUpper: model.colUpper.with(1, 0) };
}

const model = shiftedKnapsacks();
const best = solveWithPeer(model);
const optimum = Math.round(best.objective);

const lazyRows = (rows) => ({
  name: "hidden",
  check({ x, addRow }) {
    for (const row of rows) if (rowViolation(row, x) > 1e-6) addRow(row);
  },
});

function withoutRows(full) {
  const none = new Float64Array(0);
  const matrix = { rowStart: new Int32Array(1), rowIndex: new Int32Array(0), rowValue: none };
  return { ...full, ...matrix, numRows: 0, rowLower: none, rowUpper: none, rowNames: [] };
}

describe("lazy constraints", () => {
  it.each([{}, { plain: true }, { heuristics: false }])(
    "give the optimum of models whose rows are all hidden: %o",
    async (options) => {
      for (let seed = 0; seed < 80; seed++) {
        const full = randomIntegerModel(seed);
        const expected = bruteForce(full);
        const onIncumbent = ({ values }) => {
          const x = full.colNames.map((name) => values[name] ?? 0);
          expect(checkSolution(full, x).violations).toEqual([]);
        };
        const plugins = { lazyConstraints: [lazyRows(modelRows(full))] };
        const result = await solve(withoutRows(full), { ...options, plugins, onIncumbent });
        expect(result.status, `seed ${seed}`).toBe(expected ? "optimal" : "infeasible");
        if (expected) expect(result.objective, `seed ${seed}`).toBeCloseTo(expected.objective, 6);
      }
    },
  );

  it("judge a start and a heuristic's solution too", async () => {
    const everything = model.colUpper;
    const accepted = [];
    const plugins = {
      lazyConstraints: [lazyRows(modelRows(model))],
      heuristics: [{ name: "greedy", run: ({ submit }) => void accepted.push(submit(everything)) }],
    };
    const result = await solve(withoutRows(model), { plugins, start: valuesOf(model, everything) });
    expect(result.objective).toBe(optimum);
    expect(new Set(accepted)).toEqual(new Set([false]));
    expect(result.warnings).toEqual([expect.stringMatching(/lazy constraint refuses/)]);
    expect(result.cuts.hidden.applied).toBeGreaterThan(0);
  });

  it("can bound a model whose LP is unbounded, or leave it unbounded", async () => {
    const open = build([{ type: "integer", cost: -1 }, { cost: -1 }], []);
    const solveWith = (rows) => solve(open, { plugins: { lazyConstraints: [lazyRows(rows)] } });
    const bounded = await solveWith([{ indices: [0, 1], values: [2, 3], upper: 7 }]);
    expect([bounded.status, bounded.objective]).toEqual(["optimal", expect.closeTo(-10 / 3, 9)]);
    expect((await solveWith([{ indices: [0], values: [1], upper: 7 }])).status).toBe("unbounded");
  });

  it("bound an unbounded LP by a row that refused the start", async () => {
    const open = build([{ type: "integer", cost: -1 }], []);
    const plugins = { lazyConstraints: [lazyRows([{ indices: [0], values: [1], upper: 7 }])] };
    const result = await solve(open, { plugins, start: { x1: 9 } });
    expect([result.status, result.objective]).toEqual(["optimal", -7]);
  });

  it("may not hand in a row whose side is misspelt", async () => {
    const check = ({ addRow }) => addRow({ indices: [2], values: [1], rhs: 0 });
    const plugins = { lazyConstraints: [{ name: "typo", check }] };
    await expect(solve(model, { plugins })).rejects.toThrow(/"typo" needs "lower", "upper"/);
  });

  it.each([async () => {}, () => false])("must answer through addRow: %s", async (check) => {
    const plugins = { lazyConstraints: [{ name: "wrong", check }] };
    await expect(solve(model, { plugins })).rejects.toThrow(/"wrong" must return nothing/);
  });
});

describe("separators", () => {
  /** The cover made of the items that the LP uses in a row. */
  const covers = (scope, calls) => ({
    name: "covers",
    scope,
    separate(context) {
      calls.push({ ...context, x: context.x.slice() });
      for (const { indices, values, upper } of modelRows(context.model)) {
        const used = [...indices.keys()].filter((k) => context.x[indices[k]] > 1e-6);
        if (used.reduce((sum, k) => sum + values[k], 0) <= upper) continue;
        const cover = used.map((k) => indices[k]);
        context.addCut({ indices: cover, values: cover.map(() => 1), upper: cover.length - 1 });
      }
    },
  });

  it.each(["root", "tree"])("see the user's variables and cut at the %s", async (scope) => {
    const calls = [];
    const plugins = { separators: [covers(scope, calls)] };
    const debugSolution = valuesOf(model, best.x);
    const result = await solve(model, { ...MAIN_TREE, plugins, debugSolution });
    expect(result.objective).toBe(optimum);
    expect(result.cuts.covers.calls).toBe(calls.length);
    expect(result.cuts.covers.applied).toBeGreaterThan(0);
    expect(calls.some(({ depth }) => depth > 0)).toBe(scope === "tree");
    for (const call of calls) {
      expect(call.model).toBe(model);
      expect([call.x.length, call.x[0], call.x[1], call.lower[0]]).toEqual([16, 1, 0, 1]);
      expect(call.objective).toBeCloseTo(objectiveValue(model, call.x), 6);
    }
  });

  it("are caught by the debug solution when a cut is invalid", async () => {
    const chosen = [...best.x.keys()].filter((j) => best.x[j] > 0.5);
    const cut = { indices: chosen, values: chosen.map(() => 1), upper: chosen.length - 1 };
    const plugins = { separators: [{ name: "too-deep", separate: ({ addCut }) => addCut(cut) }] };
    const solving = solve(model, { ...MAIN_TREE, plugins, debugSolution: valuesOf(model, best.x) });
    await expect(solving).rejects.toMatchObject({ code: "debug-solution", message: /too-deep/ });
  });

  it("have every violated cut applied, however parallel they are", async () => {
    const all = [...model.cost.keys()];
    const separate = ({ addCut }) => {
      for (const extra of [0, 0.001]) {
        const values = model.cost.with(2, model.cost[2] + extra);
        addCut({ indices: all, values, upper: optimum + extra });
      }
    };
    const plugins = { separators: [{ name: "twins", separate }] };
    const result = await solve(model, { ...MAIN_TREE, plugins, rootOnly: true, cutRounds: 1 });
    expect(result.cuts.twins.applied).toBe(2);
  });

  it("may not hand in a malformed cut", async () => {
    const separate = ({ addCut }) => addCut({ indices: [99], values: [1], upper: 0 });
    const solving = solve(model, {
      ...MAIN_TREE,
      plugins: { separators: [{ name: "odd", separate }] },
    });
    await expect(solving).rejects.toThrow(/"odd" uses variable 99/);
  });
});

describe("heuristics", () => {
  it("have their solutions checked, and get the credit", async () => {
    const verdicts = [];
    const run = ({ submit }) =>
      void verdicts.push(submit(model.colUpper), submit(best.x), submit(best.x));
    const sources = [];
    const onIncumbent = ({ source }) => sources.push(source);
    const result = await solve(model, {
      ...MAIN_TREE,
      onIncumbent,
      plugins: { heuristics: [{ name: "oracle", run }] },
    });
    expect(verdicts.slice(0, 3)).toEqual([false, true, false]);
    expect(sources).toEqual(["oracle"]);
    expect(result.heuristics.oracle.found).toBe(1);
  });

  it("run in the tree at their frequency", async () => {
    const depths = [];
    const run = async ({ depth }) => void depths.push(depth);
    await solve(model, {
      cuts: "none",
      plugins: { heuristics: [{ name: "often", frequency: 1, run }] },
    });
    expect(depths[0]).toBe(0);
    expect(Math.max(...depths)).toBeGreaterThan(1);
  });
});

describe("branching rules", () => {
  it("are obeyed", async () => {
    const visits = [];
    const select = ({ candidates, x, lower, depth }) => {
      expect(candidates.every((j) => x[j] % 1 !== 0)).toBe(true);
      visits.push({ depth, lower, variable: candidates[0] });
      return { variable: candidates[0], first: "up" };
    };
    const result = await solve(model, {
      ...MAIN_TREE,
      plugins: { branchingRules: [{ name: "first", select }] },
    });
    expect(result.objective).toBe(optimum);
    expect(result.search.first.found).toBe(visits.length);
    expect(result.search.reliability).toBeUndefined();
    expect([visits[1].depth, visits[1].lower[visits[0].variable]]).toEqual([1, 1]);
  });

  it("may pass, but may not choose a fixed variable", async () => {
    const solveWith = (select) =>
      solve(model, { ...MAIN_TREE, plugins: { branchingRules: [{ name: "rule", select }] } });
    expect((await solveWith(() => undefined)).objective).toBe(optimum);
    await expect(solveWith(() => ({ variable: 0 }))).rejects.toThrow(/does not split \[1, 1\]/);
  });
});

describe("an exception in a callback reaches the caller", () => {
  const error = new Error("mine");
  const fail = () => {
    throw error;
  };

  it.each([
    { plugins: { separators: [{ name: "p", separate: fail }] } },
    { plugins: { lazyConstraints: [{ name: "p", check: fail }] } },
    { plugins: { heuristics: [{ name: "p", run: async () => fail() }] } },
    { plugins: { branchingRules: [{ name: "p", select: fail }] } },
    { onIncumbent: fail },
    { onProgress: fail },
  ])("from %j, and the next solve works", async (options) => {
    await expect(solve(model, { cuts: "none", ...options })).rejects.toBe(error);
    expect((await solve(model)).objective).toBe(optimum);
  });
});
