import {
  acquireLpRuntime,
  formulate,
  generateMkp,
  ModelBuilder,
  solveInSlices,
  toSparseRow,
  UNLIMITED,
} from "@knapcut/core";
import { describe, expect, it, onTestFinished } from "vitest";

async function load(model) {
  const runtime = await acquireLpRuntime();
  onTestFinished(() => runtime.release());
  return runtime.create(model);
}

/** Its rows meet at (2, 3), where the cost is −13. */
function twoRows() {
  const builder = new ModelBuilder();
  const indices = [-2, -3].map((cost) => builder.addVariable({ cost }));
  builder.addRow({ indices, values: [1, 1], upper: 5 });
  builder.addRow({ indices, values: [1, 2], upper: 8 });
  return load(builder.build());
}

function knapsacks() {
  const model = formulate(generateMkp({ items: 60, rows: 30, density: 0.5, seed: 1 }));
  return load({ ...model, cost: model.cost.map((profit) => -profit) });
}

describe("the HiGHS adapter", () => {
  it("follows changes of bounds, rows and columns", async () => {
    const lp = await twoRows();
    const value = () => (lp.solve() === "optimal" ? lp.objective : undefined);
    expect([value(), [...lp.x], [...lp.rowDual]]).toEqual([-13, [2, 3], [-1, -1]]);
    lp.setColBounds(0, 4, 9);
    lp.setColBounds(0, 0, Infinity);
    lp.setColBounds(1, 0, 1);
    expect([value(), lp.reducedCost[1]]).toEqual([-11, -1]);
    lp.addRows([toSparseRow({ indices: [0], values: [1], upper: 1 })]);
    expect([value(), lp.numRows, lp.numEntries]).toEqual([-5, 3, 5]);
    lp.deleteRows([2]);
    lp.addColumns([{ cost: -9, lower: 0, upper: 2, indices: [0], values: [1] }]);
    expect(value()).toBe(-25);
    lp.setColBounds(2, 0, 1);
    lp.deleteColumns([0]);
    expect([value(), [...lp.x]]).toEqual([-12, [1, 1]]);
  });

  it("gives rays with the signs that the proofs expect", async () => {
    const lp = await twoRows();
    lp.setColBounds(0, 6, 7);
    expect([lp.solve(), Math.sign(lp.dualRay()[0])]).toEqual(["infeasible", -1]);
    lp.setColBounds(0, -Infinity, 7);
    lp.setCosts(Float64Array.of(1, 0));
    expect([lp.solve(), Math.sign(lp.primalRay()[0])]).toEqual(["unbounded", -1]);
  });

  it("stops at limits, lifts them again, and needs no pivot from an optimal basis", async () => {
    const lp = await knapsacks();
    expect([lp.solve({ iterations: 2 }), lp.iterations]).toEqual(["iteration-limit", 2]);
    expect(lp.solve()).toBe("optimal");
    const [basis, { objective }] = [lp.getBasis(), lp];
    lp.forgetBasis();
    expect(lp.solve({ cutoff: 1.01 * objective })).toBe("cutoff");
    lp.setBasis(basis);
    const { iterations } = lp;
    expect([lp.solve(), lp.iterations]).toEqual(["optimal", iterations]);
  });
});

describe("solving in slices", () => {
  /** An LP that uses up every slice and never ends. Without `pivots`, it does not even move. */
  const endless = (pivots = true) => ({
    ...{ numRows: 1000, numCols: 1000, numEntries: 1e5, objective: 0, iterations: 0, limits: [] },
    solve(limits) {
      this.limits.push(limits);
      if (pivots) this.iterations += Math.ceil(limits.iterations);
      return pivots ? "iteration-limit" : "time-limit";
    },
  });

  it.each([true, false])("fails an LP that never ends, with pivots %s", async (pivots) => {
    expect(await solveInSlices(endless(pivots), UNLIMITED)).toBe("failed");
  });

  it.each([
    ["moves by rounding noise alone", 1e-11, 3000],
    ["rises", 1e-3, 0],
  ])("lengthens slices fast only at a standstill: the value %s", async (_, step, least) => {
    const lp = endless();
    Object.defineProperty(lp, "objective", { get: () => 262 + step * lp.limits.length });
    await solveInSlices(lp, UNLIMITED, { iterations: 12_000 });
    const longest = Math.max(...lp.limits.map(({ iterations }) => iterations));
    expect(longest).toBeGreaterThan(least);
    expect(longest).toBeLessThan(least + 1000);
  });

  it("keeps to a caller's limit on iterations", async () => {
    const lp = endless();
    const status = await solveInSlices(lp, UNLIMITED, { iterations: 2000 });
    expect([status, lp.iterations]).toEqual(["iteration-limit", 2000]);
  });

  it("sees an abort in a pause, and gives HiGHS under half a second even without a limit", async () => {
    const lp = endless();
    let pauses = 0;
    const pause = async () => void pauses++;
    const control = { ...UNLIMITED, pauseDue: () => true, pause, stopped: () => pauses > 3 };
    expect(await solveInSlices(lp, control)).toBe("time-limit");
    expect(lp.limits.map(({ seconds }) => seconds < 0.5)).toEqual([true, true, true]);
  });
});
