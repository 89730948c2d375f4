import { solve } from "@knapcut/bnc";
import { describe, expect, it, vi } from "vitest";
import { DenseSubtreeSolver } from "../../src/subtree/solver.js";
import { knapsacks } from "./small-models.js";

const model = knapsacks(18);
const { values: debugSolution } = await solve(model);
const options = { debugSolution, heuristics: false, cuts: "none" };

describe("the debug solution", () => {
  it.each([
    ["drops a node", () => "done", /a pruning or a fixing/],
    [
      "overstates a bound",
      ({ handBack }) => {
        handBack([], 0, true);
        return "done";
      },
      /a node's bound/,
    ],
  ])("catches a subtree solver that %s", async (_, faulty, message) => {
    vi.spyOn(DenseSubtreeSolver.prototype, "solve").mockImplementationOnce(faulty);
    const error = await solve(model, options).catch((thrown) => thrown);
    expect([error.code, error.message]).toEqual(["debug-solution", expect.stringMatching(message)]);
  });

  it("must be feasible", async () => {
    const everything = Object.fromEntries(model.colNames.map((name) => [name, 1]));
    await expect(solve(model, { debugSolution: everything })).rejects.toThrow(/is infeasible: row/);
  });
});
