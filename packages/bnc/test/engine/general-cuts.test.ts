import { acquireLpRuntime, ModelBuilder, Random, rowViolation } from "@knapcut/core";
import * as separators from "@knapcut/separators";
import { describe, expect, it } from "vitest";
import { feasiblePoints } from "../../../../test/support/enumerate.js";
import { solveWithPeer } from "../../../../test/support/peer.js";
import { freshInput } from "../../src/driver/branch-and-cut.js";
import { newRun } from "../../src/driver/run.js";
import { Draft } from "../../src/presolve/draft.js";
import { Prober } from "../../src/presolve/probing.js";
import { Session } from "../../src/session/session.js";
import { resolveSettings } from "../../src/session/settings.js";
import { Search } from "../../src/tree/search.js";
import { EVERY_CUT, Separation } from "../../src/tree/separation.js";
import { randomIntegerModel, randomMixedModel } from "./random-models.js";
import { build } from "./small-models.js";

const FAMILIES = {
  gomory: separators.gomorySeparator,
  mir: separators.mirSeparator,
  "flow-cover": separators.flowCoverSeparator,
  "zero-half": separators.zeroHalfSeparator,
  clique: separators.cliqueSeparator,
  "implied-bound": separators.impliedBoundSeparator,
};

/** Runs rounds of one separator on a model as written. Returns its cuts and the LP's last value. */
async function separate(original, plugin, rounds) {
  const runtime = await acquireLpRuntime();
  const session = new Session("min", resolveSettings({}), {}, runtime);
  const run = newRun(original, session, () => {});
  const { form } = run.gate;
  const implications = await new Prober(new Draft(form.model), false, false).run(
    Infinity,
    session.clock,
  );
  const search = new Search(run, { ...freshInput(form.model), implications });
  const cuts = [];
  const spy = (context) =>
    plugin.separate({
      ...context,
      addCut(cut) {
        expect(rowViolation(cut, context.x)).toBeGreaterThan(0);
        cuts.push(cut);
        context.addCut(cut);
      },
    });
  const separation = new Separation(search, [{ plugin: { name: plugin.name, separate: spy } }]);
  let value = Number.NaN;
  for (let round = 0; (await search.solveLp()) === "optimal"; round++) {
    value = search.relaxation.value;
    if (round === rounds) break;
    await separation.separate(0, round, true);
    if (!separation.applyCuts(EVERY_CUT)) break;
  }
  runtime.release();
  return { cuts, value, model: form.model };
}

/** Whole coefficients within 30 of small multiples of 10⁶ to 10¹², so that enumeration is exact. */
function nearlyEqualModel(seed) {
  const random = new Random(seed);
  const unit = 10 ** random.integer(6, 12);
  const columns = Array.from({ length: 7 }, (_, j) => ({
    type: "integer",
    upper: j === 0 ? 4 : 1,
    cost: -random.integer(1, 30),
  }));
  const rows = Array.from({ length: random.integer(1, 3) }, () => {
    const values = columns.map(() => random.integer(-1, 3) * unit + random.integer(-30, 30));
    const reached = values.reduce((sum, value) => sum + value * random.integer(0, 1), 0);
    return [values, { upper: reached + random.integer(-2, 2) }];
  });
  return build(columns, rows);
}

describe.each(Object.entries(FAMILIES))("%s cuts", (_, create) => {
  it("are violated, and hold at every integer point", async () => {
    let count = 0;
    for (let seed = 0; seed < 300; seed++) {
      const { cuts, model } = await separate(randomIntegerModel(seed), create(), 3);
      const points = cuts.length > 0 ? feasiblePoints(model) : [];
      for (const cut of cuts) {
        const worst = Math.max(...points.map((x) => rowViolation(cut, x)));
        expect(worst, `seed ${seed}`).toBeLessThan(1e-7);
        count++;
      }
    }
    expect(count).toBeGreaterThan(0);
  });

  it("hold at every integer point where coefficients are large and nearly equal", async () => {
    let count = 0;
    for (let seed = 0; seed < 120; seed++) {
      const original = nearlyEqualModel(seed);
      const { cuts } = await separate(original, create(), 3);
      const points = cuts.length > 0 ? feasiblePoints(original) : [];
      for (const cut of cuts) {
        const worst = Math.max(...points.map((x) => rowViolation(cut, x)));
        expect(worst, `seed ${seed}`).toBeLessThan(1e-7);
        count++;
      }
    }
    expect(count).toBeGreaterThan(0);
  });

  it("hold over whole mixed models, as HiGHS's MIP solver finds", async () => {
    let count = 0;
    for (let seed = 0; seed < 400 && count < 60; seed++) {
      const { cuts, model } = await separate(randomMixedModel(seed, 12), create(), 2);
      for (const { indices, values, upper } of cuts.slice(-3)) {
        const cost = new Float64Array(model.numCols);
        for (let k = 0; k < indices.length; k++) cost[indices[k]] = values[k];
        const most = solveWithPeer(
          { ...model, sense: "max", cost, objectiveOffset: 0 },
          { presolve: "off" },
        );
        if (most.status === "infeasible") continue;
        expect(most.objective, `seed ${seed}`).toBeLessThan(upper + 1e-4);
        count++;
      }
    }
    expect(count).toBeGreaterThan(0);
  });
});

describe("textbook cuts close the gap", () => {
  const binaries = (count) => Array(count).fill({ type: "binary", cost: -1 });
  const cycle = (size) =>
    build(
      binaries(size),
      binaries(size).map((_, i) => [
        binaries(size).map((__, j) => (j === i || j === (i + 1) % size ? 1 : 0)),
        { upper: 1 },
      ]),
    );
  // A demand of 7 is served through an arc of capacity 10 with a fixed charge, or bought at 3 a unit.
  const fixedCharge = build(
    [{ type: "binary", cost: 10 }, {}, { cost: 3 }],
    [
      [[-10, 1, 0], { upper: 0 }],
      [[0, 1, 1], { lower: 7, upper: 7 }],
    ],
  );

  it.each([
    ["clique", "a triangle", cycle(3), -1],
    ["zero-half", "a five-cycle", cycle(5), -2],
    ["gomory", "a five-cycle", cycle(5), -2],
    ["mir", "a fixed charge", fixedCharge, 10],
    ["flow-cover", "a fixed charge", fixedCharge, 10],
  ])("%s on %s", async (family, _, model, optimum) => {
    expect((await separate(model, FAMILIES[family](), 0)).value).toBeLessThan(optimum - 0.4);
    expect((await separate(model, FAMILIES[family](), 1)).value).toBeCloseTo(optimum, 6);
  });
});

describe("cut-set cuts", () => {
  /** Node 0 supplies the others over arcs with a fixed charge, some of them narrow; dear arcs from it need none. */
  function network(seed) {
    const random = new Random(seed);
    const builder = new ModelBuilder();
    const demand = Array.from({ length: 6 }, () => random.integer(0, 30) / 10);
    const nodes = demand.map(() => ({ indices: [], values: [] }));
    const enter = (node, flow, value) =>
      nodes[node].values.push(value) && nodes[node].indices.push(flow);
    for (let head = 1; head < nodes.length; head++) {
      enter(head, builder.addVariable({ cost: 50 }), 1);
      for (const tail of [head - 1, random.integer(0, 5), random.integer(0, 5)].filter(
        (v) => v !== head,
      )) {
        const flow = builder.addVariable({ cost: random.integer(0, 2) });
        const open = builder.addVariable({ type: "binary", cost: random.integer(3, 20) });
        builder.addRow({
          indices: [flow, open],
          values: [1, random.next() < 0.3 ? -2.5 : -40],
          upper: 0,
        });
        enter(head, flow, 1);
        enter(tail, flow, -1);
      }
    }
    for (let node = 1; node < nodes.length; node++) {
      const sign = seed % 3 === node % 3 ? -2 : 1;
      const values = nodes[node].values.map((value) => sign * value);
      builder.addRow({
        indices: nodes[node].indices,
        values,
        lower: sign * demand[node],
        upper: sign * demand[node],
      });
    }
    return builder.build();
  }

  it("close most of the gap of fixed-charge networks, and never pass HiGHS's optimum", async () => {
    let [gap, closed] = [0, 0];
    for (let seed = 0; seed < 12; seed++) {
      const model = network(seed);
      const { objective, x } = solveWithPeer(model);
      const lp = await separate(model, separators.cutSetSeparator(), 0);
      const { value, cuts } = await separate(model, separators.cutSetSeparator(), 10);
      for (const cut of cuts) expect(rowViolation(cut, x), `seed ${seed}`).toBeLessThan(1e-5);
      gap += objective - lp.value;
      closed += value - lp.value;
    }
    expect(closed / gap).toBeGreaterThan(0.6);
  });

  it("hold over the whole of such a network", async () => {
    let count = 0;
    for (let seed = 0; seed < 12; seed++) {
      const { cuts, model } = await separate(network(seed), separators.cutSetSeparator(), 3);
      for (const { indices, values, upper } of cuts.slice(-4)) {
        const cost = new Float64Array(model.numCols);
        for (const [k, j] of indices.entries()) cost[j] = -values[k];
        expect(-solveWithPeer({ ...model, cost }).objective).toBeLessThan(upper + 1e-4);
        count++;
      }
    }
    expect(count).toBeGreaterThan(20);
  });

  /** One item, which is made in a period only after a setup, or is taken from stock. */
  function lotSizing(seed) {
    const random = new Random(seed);
    const builder = new ModelBuilder();
    for (let period = 0, before = []; period < 14; period++) {
      const made = builder.addVariable({ cost: random.integer(1, 3) });
      const setup = builder.addVariable({ type: "binary", cost: random.integer(80, 300) });
      const stock = builder.addVariable({ cost: 2 });
      const demand = random.integer(5, 40);
      const indices = [stock, made, ...before];
      const values = indices.map((j) => (j === stock ? -1 : 1));
      builder.addRow({ indices, values, lower: demand, upper: demand });
      builder.addRow({ indices: [made, setup], values: [1, -600], upper: 0 });
      before = [stock];
    }
    return builder.build();
  }

  it("close the whole gap of lot sizing without capacities", async () => {
    for (let seed = 0; seed < 8; seed++) {
      const model = lotSizing(seed);
      const { value } = await separate(model, separators.cutSetSeparator(), 40);
      expect(value / solveWithPeer(model).objective, `seed ${seed}`).toBeCloseTo(1, 3);
    }
  });
});
