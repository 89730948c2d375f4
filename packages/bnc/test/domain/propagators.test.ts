import { literalOf, WorkBudget } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { CliquePropagator } from "../../src/domain/clique-propagator.js";
import { ConflictAnalysis } from "../../src/domain/conflict-analysis.js";
import { ConflictPool } from "../../src/domain/conflict-pool.js";
import { Domain } from "../../src/domain/domain.js";
import { RowPropagator } from "../../src/domain/row-propagator.js";
import { SetPropagator } from "../../src/domain/set-propagator.js";
import { Draw } from "../differential/draw.js";
import { build } from "../engine/small-models.js";

const BINARIES = 4;
/** Binaries, two integers and a continuous column, which is looked at in halves. */
const COLUMNS = [
  ...Array(BINARIES).fill({ type: "integer", lower: 0, upper: 1 }),
  { type: "integer", lower: -2, upper: 2 },
  { type: "integer", lower: 0, upper: 3 },
  { lower: -1, upper: 1.5 },
];
const valuesOf = ({ type, lower, upper }) => {
  const step = type ? 1 : 0.5;
  return Array.from({ length: (upper - lower) / step + 1 }, (_, k) => lower + k * step);
};
const GRID = COLUMNS.reduce(
  (points, column) => points.flatMap((x) => valuesOf(column).map((value) => [...x, value])),
  [[]],
);
const meets = (x, bound, value) => (bound & 1 ? x[bound >> 1] <= value : x[bound >> 1] >= value);
const some = (draw, count, least, most) =>
  draw.shuffle([...Array(count).keys()]).slice(0, draw.integer(least, most));

// Each adds random constraints to a domain, and returns the test of whether a point meets them.
const KINDS = {
  rows(domain, draw) {
    const anchor = GRID[draw.integer(0, GRID.length - 1)];
    const unit = draw.pick(1, 1, 0.25, 1e9);
    const rows = draw.list(1, 3, () => {
      const values = COLUMNS.map(() => draw.pick(0, 1, 1) * draw.integer(-5, 5) * unit);
      return draw.rowThrough(values, anchor, 2);
    });
    const pairs = rows.map(({ values, ...sides }) => [values, sides]);
    new RowPropagator(domain, build(COLUMNS, pairs));
    return (x) =>
      rows.every(({ values, lower = -Infinity, upper = Infinity }) => {
        const activity = values.reduce((sum, value, j) => sum + value * x[j], 0);
        return activity >= lower && activity <= upper;
      });
  },
  sets(domain, draw) {
    const sets = draw.list(1, 3, () => {
      const columns = Int32Array.from(some(draw, COLUMNS.length, 2, 4));
      const rests = Float64Array.from(columns, (j) => (j < BINARIES ? draw.pick(0, 0, 1) : 0));
      return { width: draw.pick(1, 2), columns, rests, isIndicator: false };
    });
    new SetPropagator(domain, sets);
    return (x) =>
      sets.every(({ width, columns, rests }) => {
        const isActive = (j, k) => x[j] !== rests[k];
        return columns.findLastIndex(isActive) - columns.findIndex(isActive) < width;
      });
  },
  cliques(domain, draw) {
    const cliques = draw.list(1, 3, () =>
      some(draw, BINARIES, 2, 3).map((j) => [j, draw.pick(0, 1)]),
    );
    new CliquePropagator(
      domain,
      cliques.map((clique) => Int32Array.from(clique, ([j, value]) => literalOf(j, value))),
    );
    return (x) => cliques.every((clique) => clique.filter(([j, v]) => x[j] === v).length <= 1);
  },
  conflicts(domain, draw) {
    const pool = new ConflictPool(domain);
    const conflicts = draw.list(3, 9, () =>
      some(draw, COLUMNS.length, 2, 4).map((j) => {
        const isUpper = draw.integer(0, 1);
        const values = valuesOf(COLUMNS[j]);
        return [2 * j + isUpper, values[draw.integer(1, values.length - 1) - isUpper]];
      }),
    );
    for (const conflict of conflicts) {
      const bounds = Int32Array.from(conflict, ([bound]) => bound);
      pool.add({ bounds, values: Float64Array.from(conflict, ([, value]) => value) });
    }
    return (x) => !conflicts.some((conflict) => conflict.every((part) => meets(x, ...part)));
  },
};

const COMBINATIONS = [...Object.keys(KINDS).map((kind) => [[kind]]), [Object.keys(KINDS)]];

describe.each(COMBINATIONS)("propagating %j", (kinds) => {
  it("gives causes that imply each deduction and failure, and conflicts that no point meets", () => {
    const seen = { deductions: 0, failures: 0 };
    for (let seed = 0; seed < 60; seed++) {
      const draw = new Draw(seed);
      const domain = new Domain(build(COLUMNS, []), new WorkBudget());
      const { trail } = domain;
      const tests = kinds.map((kind) => KINDS[kind](domain, draw));
      const points = GRID.filter((x) => tests.every((holds) => holds(x)));
      const holdsAt = (x, position) => meets(x, trail.bound[position], trail.value[position]);
      const within = (causes) => points.filter((x) => causes.every((at) => holdsAt(x, at)));
      const checkFrom = (mark, isPossible) => {
        for (let position = mark; position < trail.size; position++) {
          const causes = [];
          if (!domain.explain(position, causes)) continue;
          seen.deductions++;
          const isEarlier = causes.every((cause) => cause >= 0 && cause < position);
          const isImplied = within(causes).every((x) => holdsAt(x, position));
          expect([isEarlier, isImplied], `seed ${seed}`).toEqual([true, true]);
        }
        if (isPossible) return;
        seen.failures++;
        const causes = domain.explainFailure();
        const lost = new ConflictAnalysis(domain)
          .analyse(causes)
          .flatMap(({ bounds, values }) =>
            points.filter((x) => bounds.every((bound, k) => meets(x, bound, values[k]))),
          );
        expect([within(causes), lost], `seed ${seed}`).toEqual([[], []]);
      };
      const isPossible = domain.propagate();
      checkFrom(0, isPossible);
      if (!isPossible) continue;
      domain.commit();
      const marks = [];
      for (let step = 0; step < 25; step++) {
        const { mark } = domain;
        for (const j of some(draw, COLUMNS.length, 1, 2)) {
          const values = valuesOf(COLUMNS[j]).filter((v) => v >= domain.lower[j]);
          domain.decide(j, draw.chance(0.5), draw.pick(...values));
        }
        const goesOn = domain.propagate();
        checkFrom(mark, goesOn);
        marks.push(mark);
        if (!goesOn || draw.chance(0.2))
          domain.backtrack(marks.splice(draw.integer(0, marks.length - 1))[0]);
        const isFixed = COLUMNS.every(({ type }, j) => type === undefined || domain.isFixed(j));
        if (isFixed) domain.backtrack(marks.splice(0)[0] ?? 0);
      }
    }
    expect(Math.min(seen.deductions, seen.failures)).toBeGreaterThan(30);
  });
});

it("a row in cents that is met to the last digit is not taken for broken", () => {
  const columns = [123456789, 987654321].map((value) => ({ lower: value, upper: value }));
  const propagates = (side) => {
    const model = build(columns, [[[1234.57, 987.63], { lower: side, upper: side }]]);
    const domain = new Domain(model, new WorkBudget());
    new RowPropagator(domain, model);
    return domain.propagate();
  };
  const cents = 123457 * 123456789 + 98763 * 987654321;
  expect([-1, 0, 1].map((off) => propagates((cents + off) / 100))).toEqual([false, true, false]);
});

it("a side that was lowered inside a node still fixes columns once the node is left", () => {
  const model = build(Array(3).fill({ type: "binary" }), [[[5, 1, 1], { upper: 7 }]]);
  const domain = new Domain(model, new WorkBudget());
  const rows = new RowPropagator(domain, model);
  const propagateUnder = (side) => {
    rows.lowerSide(0, side);
    domain.propagate();
    return [...domain.upper];
  };
  propagateUnder(7);
  domain.commit();
  domain.decide(1, true, 0);
  expect(propagateUnder(4)).toEqual([0, 0, 1]);
  domain.backtrack(0);
  expect(propagateUnder(4)).toEqual([0, 1, 1]);
});
