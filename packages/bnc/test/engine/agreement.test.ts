import { solve } from "@knapcut/bnc";
import { checkSolution, solutionVector } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { bruteForce } from "../../../../test/support/enumerate.js";
import { solveWithPeer } from "../../../../test/support/peer.js";
import { bigMCase } from "./big-m-models.js";
import { randomIntegerModel, randomMixedModel, valuesOf } from "./random-models.js";

const SETTINGS = {
  "the defaults": {},
  "no cuts": { cuts: "none", subtrees: false },
  "every cut, on the model as written": {
    plain: true,
    heuristics: false,
    cuts: "general,exact,agg,gub",
  },
  "presolve and cuts without heuristics": { heuristics: false, subtrees: false },
};

const seeds = (count) => [...Array(count).keys()];

function expectOptimum(model, result, objective, seed) {
  expect(result.status, `seed ${seed}`).toBe("optimal");
  expect(result.objective, `seed ${seed}`).toBeCloseTo(objective, 4);
  expect(result.bound).toBe(result.objective);
  const check = checkSolution(model, solutionVector(model, result.values));
  expect(check.violations).toEqual([]);
  expect(check.objective).toBeCloseTo(result.objective, 9);
}

describe("small integer models agree with brute force", () => {
  const cases = seeds(300).map((seed) => {
    const model = randomIntegerModel(seed);
    return { seed, model, best: bruteForce(model) };
  });

  it("has both feasible and infeasible cases", () => {
    expect(cases.filter(({ best }) => best).length).toBeGreaterThan(200);
    expect(cases.filter(({ best }) => !best).length).toBeGreaterThan(10);
  });

  it.each(Object.entries(SETTINGS))("with %s", async (_, options) => {
    for (const { seed, model, best } of cases) {
      const debugSolution = best && valuesOf(model, best.x);
      const result = await solve(model, { ...options, debugSolution });
      if (best) expectOptimum(model, result, best.objective, seed);
      else expect([seed, result.status, result.values]).toEqual([seed, "infeasible", null]);
    }
  });
});

describe("mixed models agree with HiGHS's MIP solver", () => {
  const cases = seeds(200).map((seed) => {
    const model = randomMixedModel(seed);
    return { seed, model, peer: solveWithPeer(model, { presolve: "off" }) };
  });

  it("has optimal, unbounded and infeasible cases", () => {
    const statuses = cases.map(({ peer }) => peer.status);
    expect(statuses).toEqual(expect.arrayContaining(["optimal", "unbounded", "infeasible"]));
  });

  it.each(Object.entries(SETTINGS))("with %s", async (_, options) => {
    for (const { seed, model, peer } of cases) {
      const isExact = peer.x && checkSolution(model, peer.x).feasible;
      const debugSolution = isExact ? valuesOf(model, peer.x) : undefined;
      const result = await solve(model, { ...options, debugSolution });
      if (peer.status === "optimal") expectOptimum(model, result, peer.objective, seed);
      else expect(peer.status.split("-or-"), `seed ${seed}`).toContain(result.status);
    }
  });
});

describe("big-M models agree with one LP per setting of their binaries", () => {
  // In 237, substitution leaves a row of pure rounding error that must not fix a binary.
  const cases = [...seeds(80), 237].map((seed) => ({ seed, ...bigMCase(seed) }));

  it.each(Object.entries(SETTINGS))("with %s", async (_, options) => {
    for (const { seed, model, optimum } of cases) {
      const result = await solve(model, options);
      if (optimum < Infinity) expectOptimum(model, result, optimum, seed);
      else expect(result.status, `seed ${seed}`).toBe("infeasible");
    }
  });
});
