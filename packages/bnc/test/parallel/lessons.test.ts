import { modelRows, toSparseRow } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { boundOf } from "../../src/domain/trail.js";
import { freshInput } from "../../src/driver/branch-and-cut.js";
import { newRun } from "../../src/driver/run.js";
import { LessonExchange } from "../../src/transfer/lessons.js";
import { packNodes, unpackNodes } from "../../src/transfer/packed-nodes.js";
import { attach, childOf } from "../../src/tree/node.js";
import { Search } from "../../src/tree/search.js";
import { EVERY_CUT } from "../../src/tree/separation.js";
import { newSession } from "../engine/sessions.js";
import { build } from "../engine/small-models.js";

const model = build(
  [3, 4, 5].map((cost) => ({ type: "binary", cost: -cost })),
  [[[2, 2, 2], { upper: 5 }]],
);
const cut = toSparseRow({ indices: [0, 1, 2], values: [1, 1, 1], upper: 2 });
const notBoth = () => ({
  bounds: Int32Array.of(boundOf(0, false), boundOf(1, false)),
  values: Float64Array.of(1, 1),
});

async function newParty() {
  const run = newRun(model, await newSession(), () => {});
  const search = new Search(run, freshInput(run.gate.form.model));
  return { search, exchange: new LessonExchange(search) };
}

async function teacher() {
  const { search, exchange } = await newParty();
  search.relaxation.addCuts([search.pool.add(cut)]);
  search.learning.pool.add(notBoth());
  return exchange;
}

describe("lessons between the searches of a tree", () => {
  it("bring the other's cuts and conflicts to bear", async () => {
    const { search, exchange } = await newParty();
    exchange.adopt((await teacher()).news());
    const { domain, pool } = search;
    const chosen = pool.select(Float64Array.of(0.5, 1, 1), domain.lower, domain.upper, EVERY_CUT);
    expect(chosen).toMatchObject([cut]);
    domain.decide(0, false, 1);
    expect([search.propagate(), domain.upper[1]]).toEqual([true, 0]);
  });

  it("are told once, and a conflict is not told back", async () => {
    const [sender, { exchange }] = [await teacher(), await newParty()];
    const first = sender.news();
    expect([modelRows(first.cuts), first.conflicts]).toEqual([[cut], [notBoth()]]);
    exchange.adopt(first);
    for (const { cuts, conflicts } of [sender.news(), exchange.news()])
      expect([cuts.numRows, conflicts]).toEqual([0, []]);
  });

  it("carry the cuts that a node's basis needs, though they have left the LP", async () => {
    const [sender, receiver] = [await newParty(), await newParty()];
    const { relaxation, pool } = sender.search;
    relaxation.addCuts([pool.add(cut)]);
    await relaxation.solve(Infinity);
    const top = attach({ depth: 0, decisions: [], deductions: [], bound: -9 });
    const nodes = [childOf(top, [], relaxation.getBasis())];
    relaxation.removeCuts(() => true);
    receiver.exchange.adopt(sender.exchange.news(nodes));
    const { search } = receiver;
    const [node] = unpackNodes(packNodes(nodes, search.model).packed, search).open;
    search.relaxation.moveTo(node.warmStart);
    await search.relaxation.solve(Infinity);
    expect([search.relaxation.value, search.session.statistics.lpIterations]).toEqual([-9, 0]);
  });

  it.each([
    ["a cut on a column that is not there", ({ cuts }) => cuts.rowIndex.fill(3)],
    ["a side that is no number", ({ cuts }) => cuts.rowUpper.fill(Number.NaN)],
    ["a conflict on a column that is not there", ({ conflicts }) => conflicts[0].bounds.fill(6)],
  ])("are refused with %s", async (_, damage) => {
    const [lessons, { exchange }] = [(await teacher()).news(), await newParty()];
    damage(lessons);
    expect(() => exchange.adopt(lessons)).toThrow("not those of this model");
  });
});
