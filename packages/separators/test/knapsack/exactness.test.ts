import { Random, rowActivity, rowViolation } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { separateAggregated, separateGub, separateKnapsack } from "../../src/public.js";
import {
  atMostOne,
  denseRow,
  dimension,
  distanceToHull,
  randomPoint,
  randomRow,
  randomSets,
  removedBy,
  solutionsOf,
  WEIGHTS,
} from "./support.js";

const CASES = Number(process.env.KNAPCUT_CASES ?? 100);

/** Checks a result against the enumerated solutions, and returns whether it is a cut. */
function expectExact(result, point, points, what) {
  const isOutside = distanceToHull(point, points) > 1e-7;
  expect(result.status, what).toBe(isOutside ? "cut" : "no-cut");
  if (!isOutside) return false;
  expectValidAndViolated(result, point, points, what);
  return true;
}

function expectValidAndViolated({ cut, violation }, point, points, what) {
  expect(removedBy(cut, points), what).toEqual([]);
  expect([...cut.values, cut.upper].filter((value) => !Number.isInteger(value))).toEqual([]);
  expect(violation, what).toBeGreaterThan(1e-6);
  expect(violation).toBe(rowViolation(cut, point));
}

/** Where the polytope has full dimension, the cut must touch it in a facet. */
function expectFacet(cut, points, what) {
  const size = points[0].length;
  if (dimension(points) < size) return;
  const tight = points.filter((u) => rowActivity(cut, u) === cut.upper);
  expect(dimension(tight), what).toBe(size - 1);
}

const meets = (row, point) => rowViolation(row, point) <= 1e-9;

function checkCases(seed, draw, separate) {
  const random = new Random(seed);
  let cuts = 0;
  for (let k = 0; k < CASES; k++) {
    const size = random.integer(2, 8);
    const { row, sets } = draw(random, size);
    const setRows = sets.map(atMostOne);
    const points = solutionsOf(size, [row, ...setRows]);
    if (points.length === 0) continue;
    const point = randomPoint(random, points, solutionsOf(size, setRows));
    const what = JSON.stringify({ row, sets, point });
    const result = separate(row, sets, point);
    if (!expectExact(result, point, points, what)) continue;
    cuts++;
    if (meets(row, point)) expectFacet(result.cut, points, what);
  }
  expect(cuts).toBeGreaterThan(CASES / 10);
  expect(cuts).toBeLessThan(CASES * 0.9);
}

const exact = (row, _sets, point) => separateKnapsack(row, point);

describe.each(Object.entries(WEIGHTS))("with %s weights", (_name, drawWeight) => {
  it("EXACT finds a facet exactly when the point is outside the hull", () => {
    checkCases(
      1,
      (random, size) => ({ row: randomRow(random, size, drawWeight), sets: [] }),
      exact,
    );
  });

  it("GUB finds a facet exactly when the point is outside the hull", () => {
    const draw = (random, size) => ({
      row: randomRow(random, size, drawWeight),
      sets: randomSets(random, size),
    });
    checkCases(2, draw, separateGub);
  });

  it.each(["most-points", "largest-violation"])("AGG by %s is valid and misses nothing", (rule) => {
    const random = new Random(3);
    let effect = 0;
    for (let k = 0; k < CASES; k++) {
      const size = random.integer(4, 8);
      const rows = [0, 1, 2].map(() => randomRow(random, size, drawWeight));
      const points = solutionsOf(size, rows);
      if (points.length === 0) continue;
      const point = randomPoint(random, points, solutionsOf(size, [rows[0]]));
      if (k % 4 === 0) point[0] = 1;
      const what = JSON.stringify({ rows, point });
      const options = { rule, aggregations: 1 + (k % 3) };
      const result = separateAggregated(rows[0], rows.slice(1), point, options);
      const alone = separateKnapsack(rows[0], point);
      if (alone.status === "cut") expect(result, what).toEqual(alone);
      if (result.status !== "cut") continue;
      expectValidAndViolated(result, point, points, what);
      if (alone.status === "no-cut") effect++;
    }
    expect(effect).toBeGreaterThan(CASES / 50);
  });
});

describe("on bin rows", () => {
  const binRow = (random, size) => {
    const weights = Array.from({ length: size - 1 }, () => random.integer(2, 10));
    return denseRow([...weights, -random.integer(9, 20)], 0);
  };

  it("EXACT is exact", () => {
    checkCases(4, (random, size) => ({ row: binRow(random, size), sets: [] }), exact);
  });

  it("GUB is exact", () => {
    const draw = (random, size) => ({
      row: binRow(random, size),
      sets: randomSets(random, size - 1),
    });
    checkCases(5, draw, separateGub);
  });
});

describe("at vertices of the LP relaxation", () => {
  /** Whole items while they fit, then the part of one that fills the row. */
  function vertex(random, row, sets) {
    const point = row.values.map(() => 0);
    let room = row.upper;
    for (const j of random.shuffle([...row.indices])) {
      if (sets.some((set) => set.includes(j) && set.some((other) => point[other] > 0))) continue;
      point[j] = Math.min(1, room / row.values[j]);
      room = Math.max(0, room - row.values[j]);
    }
    return point;
  }

  it("an item heavier than the capacity left lifts to a facet", () => {
    const random = new Random(6);
    let cuts = 0;
    for (let k = 0; k < 2 * CASES; k++) {
      const row = randomRow(random, 9, WEIGHTS.small);
      const sets = k % 2 ? randomSets(random, 9) : [];
      const point = vertex(random, row, sets);
      if (point.every(Number.isInteger)) continue;
      const points = solutionsOf(9, [row, ...sets.map(atMostOne)]);
      const result = separateGub(row, sets, point);
      const what = JSON.stringify({ row, sets, point });
      expect(result.status, what).toBe("cut");
      expectValidAndViolated(result, point, points, what);
      expectFacet(result.cut, points, what);
      cuts++;
    }
    expect(cuts).toBeGreaterThan(CASES);
  });
});

describe("on the boundary of a row with many fractional items", () => {
  it.each([0, 1])("the answer is exact and the cut a facet (GUB sets: %i)", (grouped) => {
    const random = new Random(7);
    let cuts = 0;
    for (let k = 0; k < CASES / 2; k++) {
      const size = 10;
      const row = randomRow(random, size, (source) => source.integer(10, 50));
      const sets = grouped ? randomSets(random, size) : [];
      const points = solutionsOf(size, [row, ...sets.map(atMostOne)]);
      const drawn = row.values.map(() => (random.next() < 0.15 ? 0 : random.next()));
      for (const set of sets) for (const j of set) drawn[j] /= set.length;
      const scale = Math.min(1, (0.97 * row.upper) / rowActivity(row, drawn));
      const point = drawn.map((value) => value * scale);
      const what = JSON.stringify({ row, sets, point });
      const result = separateGub(row, sets, point);
      if (!expectExact(result, point, points, what)) continue;
      expectFacet(result.cut, points, what);
      cuts++;
    }
    expect(cuts).toBeGreaterThan(CASES / 25);
  });
});
