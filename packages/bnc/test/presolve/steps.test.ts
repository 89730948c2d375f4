import { checkSolution, modelRows, objectiveValue, UNLIMITED, WorkBudget } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { feasiblePoints } from "../../../../test/support/enumerate.js";
import { solveCase } from "../../../../test/support/exact-mip.js";
import { applyMap } from "../../src/postsolve/affine-map.js";
import { normalForm } from "../../src/postsolve/normal-form.js";
import { applyDraft } from "../../src/presolve/apply.js";
import { shiftByChoices } from "../../src/presolve/choice-shift.js";
import { mergeCliques } from "../../src/presolve/clique-merging.js";
import { cliquesOfRows } from "../../src/presolve/cliques.js";
import { substituteCongruences } from "../../src/presolve/congruences.js";
import { hasContradiction } from "../../src/presolve/contradiction.js";
import { fixDominatedColumns } from "../../src/presolve/dominated-columns.js";
import { Draft } from "../../src/presolve/draft.js";
import { applyDualBounds } from "../../src/presolve/dual-bounds.js";
import { markImpliedIntegers } from "../../src/presolve/implied-integers.js";
import { lineariseIndicators } from "../../src/presolve/indicators.js";
import { reduceIntegerRows } from "../../src/presolve/integer-rows.js";
import { changeLatticeBasis } from "../../src/presolve/lattice-basis.js";
import { mergeParallelRows } from "../../src/presolve/parallel-rows.js";
import { Prober } from "../../src/presolve/probing.js";
import { propagateBounds } from "../../src/presolve/propagation.js";
import { substituteScaledIntegers } from "../../src/presolve/scaled-integers.js";
import { removeShortRows } from "../../src/presolve/short-rows.js";
import { dropSlackSides } from "../../src/presolve/slack-sides.js";
import { sparsifyRows } from "../../src/presolve/sparsify.js";
import { stuffSingletons } from "../../src/presolve/stuffing.js";
import { substituteColumns } from "../../src/presolve/substitution.js";
import { tightenToEquations } from "../../src/presolve/tight-rows.js";
import { Draw, dense } from "../differential/draw.js";
import { logical } from "../differential/families.js";
import { modelOf } from "../differential/judge.js";
import { build } from "../engine/small-models.js";

/** Rows of the shapes that presolve looks for: short, parallel, with common or near divisors. */
function reducible(draw, isMixed) {
  const columns = draw.list(3, 5, () => {
    const lower = draw.pick(0, 0, 0, -2);
    const type = isMixed && draw.chance(0.4) ? "continuous" : "integer";
    return { type, lower, upper: lower + draw.pick(1, 1, 3, 5), cost: draw.integer(-5, 5) };
  });
  const x = columns.map(({ lower, upper }) => draw.integer(lower, upper));
  let values = columns.map(() => 1);
  const rows = draw.list(1, 3, () => {
    const factor = draw.pick(-2, 3, 0.5);
    const entry = draw.pick(
      () => draw.pick(0, 0, 1, -1, 2),
      () => draw.integer(-9, 9) / 2,
      (j) => (j === 0 ? 5 : 6 * draw.integer(-2, 2)),
      (j) => (j === 1 ? 3 : 0),
      (j) => factor * values[j],
      () => draw.integer(-1, 2) * (isMixed ? 10 : 1e9) + draw.integer(-3, 3),
    );
    values = columns.map((_, j) => entry(j));
    const row = draw.rowThrough(values, x, 4, 0.4);
    return draw.chance(0.1)
      ? { ...row, lower: row.upper + 1 || 1, upper: row.upper + 1 || 1 }
      : row;
  });
  return normalForm(modelOf({ columns, rows })).model;
}

/** The exact answer for a model in normal form. */
function exactly(model) {
  const denseRow = ({ indices, values, lower, upper }) => {
    const entries = Array.from(indices, (j, k) => [j, values[k]]);
    return { values: dense(model.numCols, ...entries), lower, upper };
  };
  const answer = solveCase({
    columns: Array.from(model.cost, (cost, j) => {
      const type = model.colType[j] === 1 ? "integer" : "continuous";
      return { type, cost, lower: model.colLower[j], upper: model.colUpper[j] };
    }),
    rows: modelRows(model).map(denseRow),
    sos: model.sos?.map(({ type, columns }) => ({ type, indices: [...columns] })),
    indicators: model.indicators?.map(({ column, value, row }) => {
      return { variable: column, value, ...denseRow(row) };
    }),
  });
  return answer?.x ? { ...answer, objective: objectiveValue(model, answer.x) } : answer;
}

const pointsOf = (model, expand = undefined) =>
  feasiblePoints(model)
    .map((x) => `${expand ? applyMap(expand, x) : x}`)
    .sort();

/** Runs `check` on the models that a step changes, with the postsolve or, if infeasible, nothing. */
async function forEachChange(step, count, generate, check) {
  let changed = 0;
  for (let seed = 0; seed < count; seed++) {
    const model = generate(new Draw(seed));
    const draft = new Draft(model);
    await step(draft);
    const isSame = draft.model.rowValue.every((value, k) => value === model.rowValue[k]);
    if (isSame && draft.changes === 0 && !draft.infeasible) continue;
    changed++;
    check(model, draft.infeasible ? undefined : applyDraft(draft), `seed ${seed}`);
  }
  expect(changed).toBeGreaterThan(3);
}

function expectSameOptimum(model, reduced, label) {
  const before = exactly(model);
  const after = reduced ? exactly(reduced.model) : { status: "infeasible" };
  if (!before || !after) return;
  expect(after.status, label).toBe(before.status);
  if (!after.x) return;
  const { violations, objective } = checkSolution(model, applyMap(reduced.expand, after.x));
  const optimum = expect.closeTo(before.objective, 5);
  expect([violations, objective, after.objective], label).toEqual([[], optimum, optimum]);
}

const KEEPS_POINTS = {
  propagation: (draft) => propagateBounds(draft, new WorkBudget(), true),
  "short rows": removeShortRows,
  "integer rows": reduceIntegerRows,
  "slack sides": dropSlackSides,
  "parallel rows": mergeParallelRows,
  substitution: substituteColumns,
  congruences: substituteCongruences,
  probing: (draft) => new Prober(draft, true, true).run(Infinity, UNLIMITED),
};
const KEEPS_OPTIMUM = {
  ...KEEPS_POINTS,
  "implied integers": (draft) => markImpliedIntegers(draft, true),
  "dual bounds": applyDualBounds,
};

describe("a step of presolve", () => {
  it.each(Object.entries(KEEPS_POINTS))("keeps exactly the integer points: %s", (_, step) =>
    forEachChange(
      step,
      150,
      (draw) => reducible(draw, false),
      (model, reduced, label) =>
        expect(reduced ? pointsOf(reduced.model, reduced.expand) : [], label).toEqual(
          pointsOf(model),
        ),
    ),
  );

  it.each(Object.entries(KEEPS_OPTIMUM))("keeps the optimum of a mixed model: %s", (_, step) =>
    forEachChange(step, 120, (draw) => reducible(draw, true), expectSameOptimum),
  );

  it.each([
    ["indicators", lineariseIndicators],
    ...["propagation", "dual bounds", "probing"].map((name) => [name, KEEPS_OPTIMUM[name]]),
  ])("keeps the optimum under sets and indicators: %s", (_, step) =>
    forEachChange(step, 40, (draw) => normalForm(modelOf(logical(draw))).model, expectSameOptimum),
  );
});

describe("a step for one structure", () => {
  /** Short packing and partitioning rows, a few of them with a negated literal, and one knapsack. */
  function packing(draw) {
    const columns = draw.list(5, 7, () => ({
      type: "integer",
      lower: 0,
      upper: 1,
      cost: draw.integer(-3, 1),
    }));
    const rows = draw.list(4, 10, () => {
      const members = new Set(draw.list(2, 3, () => draw.integer(0, columns.length - 1)));
      const values = columns.map((_, j) => (members.has(j) ? (draw.chance(0.1) ? -1 : 1) : 0));
      const upper = 1 - values.filter((value) => value < 0).length;
      return { values, lower: draw.chance(0.15) ? upper : -Infinity, upper };
    });
    rows.push({ values: columns.map(() => draw.integer(0, 2)), lower: -Infinity, upper: 4 });
    return normalForm(modelOf({ columns, rows })).model;
  }

  /** Columns without an upper bound, in covering and packing rows. */
  function open(draw) {
    const columns = draw.list(3, 4, () => {
      const type = draw.pick("integer", "integer", "continuous");
      return {
        type,
        lower: draw.pick(0, 0, -1),
        upper: draw.pick(Infinity, Infinity, 4),
        cost: draw.integer(-1, 5),
      };
    });
    const rows = draw.list(1, 3, () => {
      const [values, side] = [columns.map(() => draw.pick(0, 1, 2, 4, -2)), draw.integer(1, 9)];
      return {
        values,
        ...draw.pick({ lower: side, upper: Infinity }, { lower: -Infinity, upper: side }),
      };
    });
    return normalForm(modelOf({ columns, rows })).model;
  }

  /** Rows of two columns, many of them without cost. */
  function pairs(draw) {
    const columns = draw.list(4, 5, () => {
      const type = draw.pick("integer", "integer", "continuous");
      return {
        type,
        lower: draw.pick(0, -1),
        upper: draw.pick(1, 3),
        cost: draw.pick(0, 0, 2, -1),
      };
    });
    const rows = draw.list(2, 5, () => {
      const entries = draw.list(2, 2, () => [
        draw.integer(0, columns.length - 1),
        draw.pick(1, -1, 2),
      ]);
      return {
        values: dense(columns.length, ...entries),
        lower: -Infinity,
        upper: draw.pick(0, 0, 1, 0.5),
      };
    });
    return normalForm(modelOf({ columns, rows })).model;
  }

  /** One row, mostly of continuous columns, some with equal rates. */
  function fillers(draw) {
    const columns = draw.list(4, 6, () => {
      const type = draw.pick("integer", "continuous", "continuous");
      const upper = type === "integer" ? 1 : draw.pick(1, 2.5, 4, Infinity);
      return { type, lower: draw.pick(0, 0, -1), upper, cost: draw.integer(-6, 2) };
    });
    const [values, side] = [columns.map(() => draw.pick(1, 2, 3, 0.5, -1)), draw.integer(0, 12)];
    const negated = { values: values.map((value) => -value), lower: -side, upper: Infinity };
    const rows = [draw.pick({ values, lower: -Infinity, upper: side }, negated)];
    return normalForm(modelOf({ columns, rows })).model;
  }

  /** An equation, and rows that hold most of a multiple of it. */
  function overlapping(draw) {
    const columns = draw.list(6, 7, () => ({
      type: "integer",
      lower: 0,
      upper: draw.pick(1, 1, 2),
      cost: 1,
    }));
    const x = columns.map(({ upper }) => draw.integer(0, upper));
    const units = columns.map(() => draw.pick(1, 1, -1, 0));
    const rows = draw.list(1, 2, () => {
      const multiple = draw.pick(1, -2, 3);
      const values = units.map((unit) =>
        draw.chance(0.75) ? multiple * unit : draw.integer(-2, 2),
      );
      return draw.rowThrough(values, x, 2, 0.2);
    });
    return normalForm(modelOf({ columns, rows: [draw.rowThrough(units, x, 0, 1), ...rows] })).model;
  }

  it("sparsifies rows and keeps exactly the integer points", () =>
    forEachChange(
      (draft) => sparsifyRows(draft, new WorkBudget()),
      100,
      overlapping,
      (model, reduced, label) => {
        expect(pointsOf(reduced.model, reduced.expand), label).toEqual(pointsOf(model));
        expect(reduced.model.rowIndex.length, label).toBeLessThan(model.rowIndex.length);
      },
    ));

  /** Two choices of a start time, and rows that weigh most of their members. */
  function startTimes(draw) {
    const columns = draw.list(9, 9, () => ({ type: "integer", lower: 0, upper: 1, cost: 1 }));
    const chosen = [draw.integer(0, 3), draw.integer(4, 7)];
    const x = columns.map((_, j) => (chosen.includes(j) ? 1 : 0));
    const choices = [0, 1].map((choice) => ({
      values: columns.map((_, j) => (j >> 2 === choice ? 1 : 0)),
      lower: 1,
      upper: 1,
    }));
    const rows = draw.list(1, 2, () => {
      const values = columns.map(() => (draw.chance(0.85) ? draw.integer(-6, 9) : 0));
      return draw.rowThrough(values, x, 4, 0.1);
    });
    return normalForm(modelOf({ columns, rows: [...choices, ...rows] })).model;
  }

  it("shifts rows by choices and keeps exactly the integer points", () =>
    forEachChange(shiftByChoices, 100, startTimes, (model, reduced, label) =>
      expect(pointsOf(reduced.model, reduced.expand), label).toEqual(pointsOf(model)),
    ));

  it("lets propagation see that a job cannot start late if another must follow it", () => {
    const first = [[1, 1, 1, 1, 0, 0, 0, 0], { lower: 1, upper: 1 }];
    const second = [[0, 0, 0, 0, 1, 1, 1, 1], { lower: 1, upper: 1 }];
    const twoLater = [[-1, -2, -3, -4, 1, 2, 3, 4], { lower: 2 }];
    const draft = new Draft(build(Array(8).fill({ type: "binary" }), [first, second, twoLater]));
    shiftByChoices(draft);
    const shifted = new Draft(applyDraft(draft).model);
    propagateBounds(shifted, new WorkBudget(), true);
    expect([...shifted.model.colUpper]).toEqual([1, 1, 0, 0, 0, 0, 1, 1]);
  });

  it("merges cliques and keeps exactly the integer points", () =>
    forEachChange(
      (draft) => mergeCliques(draft, cliquesOfRows(draft.model), new WorkBudget()),
      200,
      packing,
      (model, reduced, label) =>
        expect(pointsOf(reduced.model, reduced.expand), label).toEqual(pointsOf(model)),
    ));

  it("makes one row of the pairs of a clique", () => {
    const pairs = [0, 1, 2, 3].flatMap((a) =>
      [0, 1, 2, 3].slice(0, a).map((b) => [dense(4, [a, 1], [b, 1]), { upper: 1 }]),
    );
    const draft = new Draft(build(Array(4).fill({ type: "binary" }), pairs));
    mergeCliques(draft, cliquesOfRows(draft.model), new WorkBudget());
    expect(
      modelRows(applyDraft(draft).model).map(({ values, upper }) => [...values, upper]),
    ).toEqual([[1, 1, 1, 1, 1]]);
  });

  it.each([
    ["dominated binaries", fixDominatedColumns, packing],
    ["dominated columns without a bound", fixDominatedColumns, open],
    ["tight rows", (draft) => tightenToEquations(draft, false), open],
    ["tight pairs", (draft) => tightenToEquations(draft, true), pairs],
    ["stuffing", stuffSingletons, fillers],
    ["scaled integers", substituteScaledIntegers, open],
  ])("keeps the optimum: %s", (_, step, generate) =>
    forEachChange(step, 200, generate, expectSameOptimum),
  );
});

it("the cliques of rows hold at every point", () => {
  let count = 0;
  for (let seed = 0; seed < 200; seed++) {
    const model = reducible(new Draw(seed), false);
    for (const clique of cliquesOfRows(model)) {
      const trueAt = (x) => clique.filter((literal) => x[literal >> 1] === (literal & 1)).length;
      expect(Math.max(...feasiblePoints(model).map(trueAt)), `seed ${seed}`).toBeLessThan(2);
      count++;
    }
  }
  expect(count).toBeGreaterThan(10);
});

it("a row that no multiple of its divisor meets is a contradiction", () => {
  const free = Array(2).fill({ type: "integer", lower: -Infinity });
  const contradicts = ([lower, upper]) =>
    hasContradiction(build(free, [[[0.06, -0.04], { lower, upper }]]));
  const sides = [
    [0.03, 0.03],
    [0.021, 0.039],
    [0.03, 0.04],
    [1e11 + 0.02, 1e11 + 0.02],
  ];
  expect(sides.map(contradicts)).toEqual([true, true, false, false]);
});

it("a change of lattice basis maps the integer points one to one", () => {
  let changed = 0;
  for (let seed = 0; seed < 20; seed++) {
    const draw = new Draw(seed);
    const columns = draw.list(3, 3, () => ({ type: "integer", lower: -3, upper: 21, cost: 1 }));
    const x = columns.map(() => draw.integer(0, 20));
    const values = columns.map(() => draw.integer(-60, 60));
    const model = modelOf({ columns, rows: [draw.rowThrough(values, x, 0, 1)] });
    const around = { x, rowDual: [0], reducedCost: [0, 0, 0], gap: Infinity };
    const change = changeLatticeBasis(model, around, new WorkBudget());
    if (!change) continue;
    changed++;
    for (let trial = 0; trial < 200; trial++) {
      const point = trial === 0 ? x : x.map(() => draw.integer(-6, 24));
      const image = applyMap(change.restrict, point);
      expect([image.every(Number.isInteger), [...applyMap(change.expand, image)]]).toEqual([
        true,
        point,
      ]);
      expect(checkSolution(change.model, image).feasible).toBe(
        checkSolution(model, point).feasible,
      );
      expect(objectiveValue(change.model, image)).toBe(objectiveValue(model, point));
    }
    for (const point of feasiblePoints(model))
      expect(checkSolution(change.model, applyMap(change.restrict, point)).feasible).toBe(true);
    // The equation has come down to one column, which it fixes.
    const equation = modelRows(change.model).find(({ lower, upper }) => lower === upper);
    expect(equation.indices.length, `seed ${seed}`).toBe(1);
  }
  expect(changed).toBeGreaterThan(15);
});
