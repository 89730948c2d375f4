import { readFileSync } from "node:fs";
import {
  formulate,
  generateAsym,
  generateBppc,
  generateMkp,
  readModel,
  relaxToDisjointCliques,
} from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { hasInstances, instancePath } from "../../../../test/support/instances.js";
import { solveWithPeer } from "../../../../test/support/peer.js";
import { solve } from "../../src/index.js";

const toClosure = (model, cuts) =>
  solve(model, { plain: true, heuristics: "off", cuts: [cuts], cutRounds: "all", rootOnly: true });

describe.skipIf(!hasInstances)("run until no cut is left", () => {
  // The closure bounds come from column generation, with no separation code involved.
  describe.each([
    ["miplib3/p0033.mps", 2520.5717, 3017.5, 3089],
    ["miplib3/lseu.mps", 834.6824, 1051.7778, 1120],
    ["gap/c20100", 1218.9873, 1241.6667, 1243],
  ])("on %s", (file, lp, closure, optimum) => {
    const read = () => readModel(readFileSync(instancePath(file)));

    it("EXACT reaches the closure bound", async () => {
      const { lpBound, rootBound, cuts } = await toClosure(read(), "exact");
      expect(Math.abs(lpBound / lp - 1)).toBeLessThan(1e-6);
      expect(Math.abs(rootBound / closure - 1)).toBeLessThan(1e-6);
      expect(cuts.exact.gaveUp).toBe(0);
    });

    it.each(["agg", "gub"])("%s reaches it too, and stays below the optimum", async (name) => {
      const { rootBound } = await toClosure(read(), name);
      expect(rootBound).toBeGreaterThan(closure * (1 - 1e-6));
      expect(rootBound).toBeLessThan(optimum * (1 + 1e-6));
    });
  });
});

describe.each(["exact", "agg", "gub"])("a solve with %s", (name) => {
  it.each([
    ["an MKP", generateMkp({ items: 18, rows: 8 })],
    ["a BPPC", relaxToDisjointCliques(generateBppc({ items: 8, density: 0.5 }))],
    ["a BPPCasym", generateAsym({ items: 8, capacity: 150 })],
  ])("keeps the peer's optimum of %s", async (_kind, problem) => {
    const model = formulate(problem);
    const peer = solveWithPeer(model);
    const debugSolution = Object.fromEntries(
      model.colNames.map((column, j) => [column, Math.round(peer.x[j])]),
    );
    const options = { plain: true, heuristics: "off", cuts: [name], debugSolution };
    const { status, objective, cuts } = await solve(model, options);
    expect(status).toBe("optimal");
    expect(objective).toBeCloseTo(peer.objective, 6);
    expect(cuts[name].found).toBeGreaterThan(0);
  });
});
