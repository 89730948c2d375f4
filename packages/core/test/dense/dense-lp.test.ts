import { describe, expect, it } from "vitest";
import { solveWithPeer } from "../../../../test/support/peer.js";
import { DenseLp, ModelBuilder, Random } from "../../src/index.js";

function peerAnswer(cost, lower, upper, rows) {
  const builder = new ModelBuilder();
  const indices = cost.map((c, j) =>
    builder.addVariable({ cost: c, lower: lower[j], upper: upper[j] }),
  );
  for (const row of rows) builder.addRow({ indices, ...row });
  return solveWithPeer(builder.build(), { presolve: "off" });
}

function expectAgreement(lp, cost, lower, upper, rows) {
  const peer = peerAnswer(cost, lower, upper, rows);
  expect(lp.solve()).toBe(peer.status);
  if (peer.status !== "optimal") return peer.status;
  expect(lp.objective).toBeCloseTo(peer.objective, 6);
  expect(lp.bound).toBeCloseTo(peer.objective, 6);
  expect(lp.bound).toBeLessThanOrEqual(peer.objective + 1e-9);
  for (const row of rows) {
    const activity = row.values.reduce((sum, value, j) => sum + value * lp.x[j], 0);
    expect(Math.max(row.lower - activity, activity - row.upper)).toBeLessThan(1e-7);
  }
  return peer.status;
}

describe("DenseLp", () => {
  it("solves a worked example, with its duals", () => {
    const lp = new DenseLp(2, 2);
    lp.reset(2, [-3, -2], [0, 0], [10, 10]);
    lp.addRow([1, 1], -Infinity, 4);
    lp.addRow([2, 1], -Infinity, 6);
    expect(lp.solve()).toBe("optimal");
    const found = [lp.x[0], lp.x[1], lp.objective, lp.rowDual(0), lp.rowDual(1)];
    expect(found).toEqual([2, 2, -10, -1, -1].map((value) => expect.closeTo(value, 9)));
  });

  it("agrees with HiGHS on LPs with all kinds of rows and bounds", () => {
    const random = new Random(1);
    const lp = new DenseLp(12, 12);
    const seen = new Set();
    for (let trial = 0; trial < 400; trial++) {
      const draw = (low, high) => Array.from({ length: n }, () => random.integer(low, high));
      const n = random.integer(1, 12);
      const cost = draw(-4, 4);
      const lower = draw(-2, 0);
      const upper = lower.map((bound) => bound + random.integer(0, 4));
      const rows = Array.from({ length: random.integer(1, 8) }, () => {
        const side = random.integer(-4, 4);
        const below = [0, 3, Infinity, Infinity][random.integer(0, 3)];
        const above = [0, 3, Infinity][random.integer(0, 2)];
        return { values: draw(-3, 3), lower: side - below, upper: side + above };
      });
      lp.reset(n, cost, lower, upper);
      for (const row of rows) lp.addRow(row.values, row.lower, row.upper);
      seen.add(expectAgreement(lp, cost, lower, upper, rows));
    }
    expect(seen).toEqual(new Set(["optimal", "infeasible"]));
  });

  it("agrees with HiGHS on degenerate separation LPs as rows come and go", () => {
    const random = new Random(2);
    const lp = new DenseLp(100, 200);
    for (const n of [3, 5, 8, 13, 20, 35, 60, 100]) {
      const cost = Array.from({ length: n }, () => (n % 2 ? -0.5 : -random.next()));
      const rows = [];
      lp.reset(n, cost);
      for (let step = 1; step <= 200; step++) {
        const values = cost.map(() => (random.next() < 0.3 ? 1 : 0));
        expect(lp.addRow(values, -Infinity, 1)).toBe(rows.length);
        rows.push({ values, lower: -Infinity, upper: 1 });
        const dropped = random.integer(0, rows.length - 1);
        if (step % 3 === 0 && (step % 30 === 0 || !lp.isBinding(dropped))) {
          lp.removeRow(dropped);
          rows[dropped] = rows.at(-1);
          rows.pop();
        }
        if (step % 40 > 0) expect(lp.solve()).toBe("optimal");
        else expectAgreement(lp, cost, Array(n).fill(0), Array(n).fill(1), rows);
      }
    }
  });

  it("shares nothing between two LPs", () => {
    const [first, second] = [new DenseLp(1, 1), new DenseLp(1, 1)];
    first.reset(1, [-1]);
    second.reset(1, [-5]);
    first.addRow([2], -Infinity, 1);
    expect([first.solve(), second.solve()]).toEqual(["optimal", "optimal"]);
    expect([first.objective, second.objective]).toEqual([-0.5, -5]);
  });

  it("reports failure instead of an answer on data that is not a number", () => {
    const lp = new DenseLp(2, 1);
    lp.reset(2, [-1, -1]);
    lp.addRow([1, Number.NaN], -Infinity, 1);
    expect(lp.solve()).toBe("failed");
  });

  it("refuses what it cannot hold", () => {
    const lp = new DenseLp(1, 1);
    expect(() => new DenseLp(5000, 1)).toThrow(/exceeds/);
    expect(() => lp.reset(2, [1, 1])).toThrow(/exceeds/);
    expect(() => lp.reset(1, [1], [0], [Infinity])).toThrow(/finite box/);
    lp.reset(1, [1]);
    lp.addRow([1], 0, 1);
    expect(() => lp.addRow([1], 0, 1)).toThrow(/exceeds/);
    expect(() => lp.removeRow(1)).toThrow(/no row/);
  });
});
