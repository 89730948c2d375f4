import { expect, it } from "vitest";
import { solveStalledLp } from "../../src/relaxation/stalling.js";
import { newSession } from "../engine/sessions.js";
import { build } from "../engine/small-models.js";

async function finish(model, seed = 0) {
  const session = await newSession({ seed });
  const lp = session.lps.create(model);
  lp.solve({ iterations: 0 });
  const bounds = { lower: model.colLower, upper: model.colUpper };
  return { lp, status: await solveStalledLp(lp, model.cost, bounds, session) };
}

it.each([0, 1, 2, 3])(
  "gives the true optimum of costs closer than the shifts, seed %i",
  async (seed) => {
    const columns = Array.from({ length: 8 }, (_, j) => ({ cost: 1 + 1e-6 * (7 - j), upper: 1 }));
    const { lp, status } = await finish(
      build(columns, [[columns.map(() => 1), { lower: 2 }]]),
      seed,
    );
    expect([status, ...lp.x]).toEqual(["optimal", 0, 0, 0, 0, 0, 0, 1, 1]);
    expect(lp.objective).toBeCloseTo(2.000001, 12);
  },
);

it("opens no ray in columns without cost or bound", async () => {
  const columns = [{ cost: 1 }, { lower: -Infinity }, { lower: -Infinity, upper: 0 }, {}];
  const { lp, status } = await finish(build(columns, [[[1, 0, 0, 0], { lower: 3 }]]));
  expect([status, lp.objective]).toEqual(["optimal", 3]);
});

it("leaves the ray of an infeasible LP to be proved", async () => {
  const columns = [{ cost: 1, upper: 1 }, { upper: 1 }];
  const { lp, status } = await finish(build(columns, [[[1, 1], { lower: 3 }]]));
  expect(status).toBe("infeasible");
  expect(Math.abs(lp.dualRay()[0])).toBeGreaterThan(0);
});
