import { ModelBuilder, Random, rowActivity, UNLIMITED, WorkBudget } from "@knapcut/core";
import { feasiblePoints } from "../../../../test/support/enumerate.js";
import { solveWithPeer } from "../../../../test/support/peer.js";

export const denseRow = (values, upper) => ({ indices: [...values.keys()], values, upper });

export const atMostOne = (set) => ({ indices: set, values: set.map(() => 1), upper: 1 });

export function binaryModel(size, rows) {
  const builder = new ModelBuilder();
  for (let j = 0; j < size; j++) builder.addVariable({ type: "binary" });
  for (const row of rows) builder.addRow(row);
  return builder.build();
}

export const solutionsOf = (size, rows) => feasiblePoints(binaryModel(size, rows));

/** A cut as text, with variables counted from 1. */
export function show({ indices, values, upper }) {
  const terms = Array.from(indices, (j: number, k) => {
    const size = Math.abs(values[k]) === 1 ? "" : Math.abs(values[k]);
    return `${values[k] < 0 ? "-" : "+"} ${size}x${j + 1}`;
  });
  return `${terms.join(" ").replace(/^\+ /, "")} <= ${upper}`;
}

export const removedBy = (cut, points) => points.filter((u) => rowActivity(cut, u) > cut.upper);

/** The reference LP: the 1-norm distance from `point` to the convex hull of `points`. */
export function distanceToHull(point, points) {
  const builder = new ModelBuilder();
  const shares = points.map(() => builder.addVariable());
  builder.addRow({ indices: shares, values: shares.map(() => 1), lower: 1, upper: 1 });
  point.forEach((value, j) => {
    const errors = [builder.addVariable({ cost: 1 }), builder.addVariable({ cost: 1 })];
    const values = [...points.map((u) => u[j]), 1, -1];
    builder.addRow({ indices: [...shares, ...errors], values, lower: value, upper: value });
  });
  return solveWithPeer(builder.build(), { presolve: "off" }).objective;
}

/** The dimension of the affine hull of some points. */
export function dimension(points) {
  if (points.length === 0) return -1;
  const basis = [];
  for (const point of points) {
    let vector = point.map((value, j) => value - points[0][j]);
    for (const { pivot, row } of basis) {
      const factor = vector[pivot] / row[pivot];
      vector = vector.map((value, j) => value - factor * row[j]);
    }
    const pivot = vector.findIndex((value) => Math.abs(value) > 1e-7);
    if (pivot >= 0) basis.push({ pivot, row: vector });
  }
  return basis.length;
}

/** Ways to draw a coefficient. The decimals are eighths and tenths; the thirds are no decimals. */
export const WEIGHTS = {
  small: (random) => random.integer(1, 20),
  "very uneven": (random) => random.integer(1, 3) * 4 ** random.integer(0, 2),
  "zero and negative": (random) => (random.next() < 0.2 ? 0 : random.integer(-15, 15)),
  decimal: (random) => random.integer(-300, 900) / (random.next() < 0.5 ? 10 : 8),
  thirds: (random) => random.integer(-5, 30) / 3,
  "near 1e9": (random) => random.integer(1, 3) * 1e9 + random.integer(-5, 5),
};

/** A row that some 0-1 point meets exactly, so that an error of one unit would show. */
export function randomRow(random, size, drawWeight) {
  const values = Array.from({ length: size }, () => drawWeight(random));
  const share = 0.2 + 0.5 * random.next();
  const upper = values.reduce((sum, value) => sum + (random.next() < share ? value : 0), 0);
  return denseRow(values, upper);
}

export function randomSets(random, size) {
  const columns = random.shuffle([...Array(size).keys()]);
  const sets = [];
  while (columns.length > 0) sets.push(columns.splice(0, random.integer(1, 3)));
  return sets.filter((set) => set.length > 1);
}

/** A mix of a few feasible points and sometimes another: near the hull, with many 0s and 1s. */
export function randomPoint(random, points, others) {
  const pick = (list) => list[random.integer(0, list.length - 1)];
  const anchor = pick(points);
  const kept = anchor.map(() => random.next() < 0.3);
  const agrees = (u) => u.every((value, j) => !kept[j] || value === anchor[j]);
  const parts = Array.from({ length: random.integer(1, 4) }, () => pick(points.filter(agrees)));
  for (let k = random.integer(0, 2); k > 0; k--) parts.push(pick(others.filter(agrees)));
  const shares = parts.map(() => random.integer(1, 5));
  const total = shares.reduce((sum, share) => sum + share);
  return anchor.map((_, j) => parts.reduce((sum, u, k) => sum + shares[k] * u[j], 0) / total);
}

/** Calls a plugin as the engine would, and returns what it handed in. */
export async function callSeparator(separator, model, point, overrides = {}) {
  const cuts = [];
  const counts: Record<string, number> = {};
  const context = {
    ...{ model, x: Float64Array.from(point), objective: 0, depth: 0, round: 0 },
    ...{ lower: model.colLower, upper: model.colUpper, incumbent: undefined },
    ...{ globalLower: model.colLower, globalUpper: model.colUpper, exhaustive: false },
    ...{ control: UNLIMITED, random: new Random(0), work: new WorkBudget() },
    addCut: (cut) => cuts.push(cut),
    count: (name, amount = 1) => {
      counts[name] = (counts[name] ?? 0) + amount;
    },
    ...overrides,
  };
  const outcome = await separator.separate(context);
  return { outcome, cuts, counts, work: context.work.spent };
}
