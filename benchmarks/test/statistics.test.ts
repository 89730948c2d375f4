import { Random } from "@knapcut/core";
import { expect, test } from "vitest";
import {
  arithmeticMean,
  pairedDifference,
  pairedRatio,
  shiftedGeometricMean,
  slope,
} from "../src/report/statistics.js";

test("the shifted geometric mean of 1 and 7, shifted by 1, is 3", () => {
  expect(shiftedGeometricMean(1)([1, 7])).toBeCloseTo(3, 12);
});

test("a difference has the interval of the paired t test on Student's sleep data", () => {
  const first = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
  const second = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
  const { value, interval } = pairedDifference(first.map((x, k) => [x, second[k]]));
  expect(value).toBeCloseTo(1.58, 10);
  expect(interval[0]).toBeCloseTo(0.7001, 4);
  expect(interval[1]).toBeCloseTo(2.4599, 4);
});

test("pairing cancels the difficulty of the instances", () => {
  const pairs = [1, 30, 1000, 50_000].map((nodes) => [0.9 * nodes, nodes]);
  for (const limit of pairedRatio(pairs, arithmeticMean).interval) expect(limit).toBeCloseTo(0.9);
});

test("the interval of a ratio covers the truth about 95 times in 100", () => {
  const random = new Random(1);
  const noise = () => Math.exp(random.next() - 0.5);
  let covered = 0;
  for (let trial = 0; trial < 1000; trial++) {
    const sizes = Array.from({ length: 10 }, () => 1000 * 100 ** random.next());
    const pairs = sizes.map((size) => [0.8 * size * noise(), size * noise()]);
    const [low, high] = pairedRatio(pairs, shiftedGeometricMean(100)).interval;
    if (low <= 0.8 && 0.8 <= high) covered++;
  }
  expect(covered).toBeGreaterThan(925);
  expect(covered).toBeLessThan(975);
});

test("a slope is that of least squares", () => {
  const points = [1, 2, 3, 4].map((x, k) => [x, [6, 5, 7, 10][k]]);
  expect(slope(points).value).toBeCloseTo(1.4, 12);
});

test("too few data give no interval", () => {
  expect(pairedRatio([[1, 2]], arithmeticMean)).toEqual({ value: 0.5, count: 1 });
  expect(pairedRatio([], arithmeticMean).value).toBeNaN();
  expect(slope([1, 2, 3].map((y) => [1, y])).interval).toBeUndefined();
});
