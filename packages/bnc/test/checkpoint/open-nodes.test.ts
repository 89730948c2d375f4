import { solve } from "@knapcut/bnc";
import { expect, it, vi } from "vitest";
import { solveWithPeer } from "../../../../test/support/peer.js";
import { readCheckpoint } from "../../src/checkpoint/format.js";
import { CutPool } from "../../src/relaxation/cut-pool.js";
import { unpackNodes } from "../../src/transfer/packed-nodes.js";
import { pathTo } from "../../src/tree/node.js";
import { knapsacks, MAIN_TREE } from "../engine/small-models.js";
import { fakeThreads } from "../parallel/fake-threads.js";
import { memoryStore } from "./support.js";

vi.mock("../../src/parallel/spawn.js", () => ({ loadSpawn: async () => fakeThreads().spawn }));

const model = knapsacks(26, 2);
const optimum = solveWithPeer(model);

/** Whether the optimum is in an open node, or one as good has been found. */
async function keepsOptimum(bytes) {
  const { best, search } = await readCheckpoint(bytes);
  const value = best?.x.reduce((sum, x, j) => sum + x * model.cost[j], 0);
  if (search?.stage !== "tree" || value > optimum.objective - 0.5) return true;
  const isMet = ({ column, isUpper, value }) =>
    (isUpper ? 1 : -1) * (Math.round(optimum.x[column]) - value) <= 0;
  return unpackNodes(search.nodes, { model, pool: new CutPool() }).open.some(
    (node) =>
      node.bound <= 1e-6 - optimum.objective &&
      pathTo(node).every(({ decisions, deductions }) => [...decisions, ...deductions].every(isMet)),
  );
}

// A heuristic that waits makes the timer fire while its node is out of the queue.
const wait = ({ depth }) => (depth < 3 ? new Promise((done) => setTimeout(done, 3)) : undefined);

it.each([
  ["is being solved", { plugins: { heuristics: [{ name: "wait", frequency: 1, run: wait }] } }],
  ["is lent to a thread", { threads: 4 }],
])("saves the optimum's node, also while that %s", async (_, options) => {
  const checkpoint = memoryStore();
  const always = { ...MAIN_TREE, plain: true, symmetry: false, checkpointInterval: 1e-3 };
  const result = await solve(model, { ...always, ...options, checkpoint });
  expect(result.objective).toBeCloseTo(optimum.objective, 6);
  expect(checkpoint.saves.length).toBeGreaterThan(1);
  expect(await Promise.all(checkpoint.saves.map(keepsOptimum))).not.toContain(false);
});
