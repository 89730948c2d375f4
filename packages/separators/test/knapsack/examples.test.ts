import { InputError, Random } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { addMultiple } from "../../src/aggregated/aggregator.js";
import { Partners } from "../../src/aggregated/partners.js";
import { DominanceTable } from "../../src/knapsack/dominance-table.js";
import { toKnapsack } from "../../src/knapsack/knapsack.js";
import { Meter } from "../../src/knapsack/meter.js";
import { ModelRows } from "../../src/knapsack/model-rows.js";
import { Oracle } from "../../src/knapsack/oracle.js";
import {
  aggregatedSeparator,
  exactSeparator,
  separateAggregated,
  separateGub,
  separateKnapsack,
} from "../../src/public.js";
import { atMostOne, binaryModel, denseRow, show, solutionsOf } from "./support.js";

const answer = (result) => (result.status === "cut" ? show(result.cut) : result.status);

/** The pairs of a table over groups of [weight, profit], read off W(z) for every z. */
function pairsOf(groups, capacity) {
  const table = new DominanceTable(new Meter());
  table.reset(capacity);
  for (const group of groups) {
    const [weight, profit] = [0, 1].map((k) => Float64Array.from(group, (item) => item[k]));
    table.extend(weight, profit, 0, group.length);
  }
  const steps = [...Array(capacity + 1).keys()].filter((z) => table.best(z) > table.best(z - 1));
  expect(table.size).toBe(steps.length);
  return steps.map((z) => `(${z},${table.best(z)})`).join(" ");
}

/** What AGG would add to the first row, given the points of U as lists of columns. */
function partnerOf(rows, points, rule) {
  const size = rows[0].values.length;
  const model = new ModelRows(binaryModel(size, rows));
  const first = model.integerRow(model.inequalities[0]);
  const knapsack = toKnapsack(first);
  const packings = points.map((u) => u.map((j) => knapsack.literal.indexOf(2 * j + 1)));
  const partners = new Partners(model, Array(size).fill(0.5), new Meter());
  const partner = partners.choose(knapsack, { packings, ones: [] }, rule);
  return { ...partner, sum: addMultiple(first, partner.row, partner.multiplier) };
}

describe("the thesis's examples", () => {
  const first = denseRow([1, 1, 2], 2);
  const second = denseRow([1, 2, 1], 2);
  const half = [0.5, 0.5, 0.5];

  it("2.1: one row has no cut", () => {
    expect(answer(separateKnapsack(first, half))).toBe("no-cut");
    expect(answer(separateKnapsack(second, half))).toBe("no-cut");
  });

  it.each(["most-points", "largest-violation"])("3.1, 3.2: the sum by %s has one", (rule) => {
    // The other point of U, x3 alone, is implied: that item fits beside no other.
    const { multiplier, sum, survivors } = partnerOf([first, second], [[0, 1]], rule);
    expect(multiplier).toBe(1);
    expect(sum).toEqual({ columns: [0, 1, 2], coefficients: [2, 3, 3], limit: 4 });
    expect(survivors).toHaveLength(1);
    const result = separateAggregated(first, [second], half, { aggregations: 1, rule });
    expect(answer(result)).toBe("x1 + x2 + x3 <= 1");
    expect(answer(separateAggregated(first, [second], half, { aggregations: 0 }))).toBe("no-cut");
  });

  it("3.4: the dominance table", () => {
    expect(pairsOf([[[15, 8]], [[5, 6]], [[2, 2]]], 17)).toBe("(0,0) (2,2) (5,6) (7,8) (17,10)");
  });

  it("4.1: the dominance table with a group", () => {
    const group = [
      [2, 2],
      [1, 1],
    ];
    expect(pairsOf([[[15, 8]], [[5, 6]], group], 17)).toBe(
      "(0,0) (1,1) (2,2) (5,6) (6,7) (7,8) (16,9) (17,10)",
    );
  });
});

describe("aggregation", () => {
  const base = denseRow([2, 2, 2, 3], 6);
  const others = [denseRow([1, 1, 1, 0], 1), denseRow([9, 0, 0, 8], 10)];
  const points = [
    [0, 1],
    [1, 2],
    [0, 3],
  ];

  it("by most points takes k = ⌊max s/t⌋ + 1", () => {
    const partner = partnerOf([base, ...others], points, "most-points");
    expect(partner.row.coefficients).toEqual([1, 1, 1]);
    expect(partner.multiplier).toBe(3);
  });

  it("by largest violation takes the other row", () => {
    const partner = partnerOf([base, ...others], points, "largest-violation");
    expect(partner.row.coefficients).toEqual([9, 8]);
    expect(partner.multiplier).toBe(1);
  });

  it("gives up rather than leave the safe integers", () => {
    const rows = [denseRow([1e14 + 1, 1e14, 6e14], 6e14 + 7), denseRow([1001, 1000, 0], 2000)];
    expect(answer(separateAggregated(rows[0], [rows[1]], [0.5, 0.5, 0.5]))).toBe("gave-up");
  });
});

describe("the oracle", () => {
  it("agrees with enumeration at any price", () => {
    const random = new Random(1);
    const groupStart = [0, 1, 4, 5, 7, 8];
    const sets = [atMostOne([1, 2, 3]), atMostOne([5, 6])];
    for (let k = 0; k < 100; k++) {
      const weight = Float64Array.from({ length: 8 }, () => random.integer(1, 30));
      const profit = weight.map((w) => (random.next() < 0.2 ? 0 : w / 30 + random.next()));
      const capacity = random.integer(30, 80);
      const points = solutionsOf(8, [denseRow([...weight], capacity), ...sets]);
      const profitOf = (u) => u.reduce((sum, value, j) => sum + value * profit[j], 0);
      const best = Math.max(...points.map(profitOf));
      const items = { size: 8, weight, groupStart, capacity };
      const oracle = new Oracle(items, new DominanceTable(new Meter()));
      const price = random.next() / 8;
      const packing = oracle.bestAbove(profit, best - 0.3, price);
      const point = Array.from(weight, (_, j) => Number(packing.includes(j)));
      expect(points).toContainEqual(point);
      expect(profitOf(point)).toBeCloseTo(best, 9);
      expect(oracle.bestAbove(profit, best + 1e-9, price)).toBeUndefined();
    }
  });
});

describe("a separator on its own", () => {
  it("lifts down and then up, as in the manual", () => {
    const result = separateKnapsack(denseRow([3, 3, 3, 7, 5], 10), [0.5, 0.5, 0.5, 0, 1]);
    expect(answer(result)).toBe("x1 + x2 + x3 + 2x4 + 2x5 <= 3");
  });

  it("lifts a lone fractional item that no longer fits", () => {
    expect(answer(separateKnapsack(denseRow([5, 6, 7], 10), [1, 5 / 6, 0]))).toBe(
      "x1 + x2 + x3 <= 1",
    );
  });

  it("fixes an item that never fits, and refutes a row that nothing meets", () => {
    expect(answer(separateKnapsack(denseRow([3, 11], 10), [0, 0.5]))).toBe("x2 <= 0");
    expect(separateKnapsack(denseRow([3, 4], -1), [0, 0]).cut).toEqual({
      indices: [],
      values: [],
      upper: -1,
    });
  });

  it("separates both sides of a range", () => {
    const row = { ...denseRow([3, 4, 5], 8), lower: 6 };
    expect(answer(separateKnapsack(row, [0, 1, 0.4]))).toBe("x2 + x3 <= 1");
    expect(answer(separateKnapsack(row, [1, 0, 0.6]))).toBe("- x1 - x2 - x3 <= -2");
  });

  it("separates x/y on a bin row", () => {
    const bin = denseRow([4, 4, 4, -10], 0);
    expect(answer(separateKnapsack(bin, [0.1, 0.1, 0.05, 0.1]))).toBe("x1 + x2 + x3 - 2x4 <= 0");
    expect(answer(separateKnapsack(bin, [0.25, 0, 0, 0.1]))).toBe("x1 - x4 <= 0");
    expect(answer(separateKnapsack(bin, [0.1, 0.1, 0, 0.1]))).toBe("no-cut");
    expect(answer(separateGub(bin, [[0, 1]], [0.1, 0.1, 0, 0.1]))).toBe("x1 + x2 - x4 <= 0");
  });

  it("does not tie a variable to y unless y = 0 forces it to 0", () => {
    expect(answer(separateKnapsack(denseRow([2, 9, -10], 2), [1, 0, 0.1]))).toBe("no-cut");
  });

  it("hands back a GUB set that the point breaks", () => {
    const result = separateGub(denseRow([1, 2, 0], 3), [[1, 2]], [0, 0.6, 0.6]);
    expect(answer(result)).toBe("x2 + x3 <= 1");
  });

  it("tells giving up from finding no cut", () => {
    const row = denseRow([5, 6, 7, 8], 14);
    const point = [0.6, 0.6, 0.5, 0.4];
    expect(answer(separateKnapsack(row, point, { workLimit: 1 }))).toBe("gave-up");
    expect(answer(separateKnapsack(row, point))).toBe("x1 + x2 + x3 + x4 <= 2");
  });

  const row = denseRow([1, 2], 2);
  it.each([
    [() => separateKnapsack(row, [0.5]), /uses variable 1/],
    [() => separateKnapsack(row, [0.5, 2]), /entry 1 of the point is 2/],
    [() => separateKnapsack(row, [0.5, Number.NaN]), /entry 1 of the point is NaN/],
    [() => separateKnapsack(row, undefined), /must be a list/],
    [() => separateKnapsack(denseRow([1, Infinity], 2), [0, 0]), /coefficient of variable 1/],
    [() => separateKnapsack({ indices: [0], values: [1], uper: 1 }, [0]), /needs "lower"/],
    [() => separateKnapsack(row, [0, 0], { limit: 1 }), /unknown option "limit"/],
    [() => separateGub(row, [[0, 0]], [0, 0]), /set 0 has a variable twice/],
    [() => separateGub(row, [0, 1], [0, 0]), /set 0 must be a list/],
    [() => separateAggregated(row, row, [0, 0]), /list of rows/],
    [() => aggregatedSeparator({ aggregations: 1.5 }), /aggregations is 1.5/],
    [() => aggregatedSeparator({ rule: "best" }), /rule is best/],
    [() => exactSeparator({ workLimit: 0 }), /workLimit is 0/],
  ])("refuses bad input (%#)", (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
