const assert = require("node:assert/strict");
const knapcut = require("knapcut");
const core = require("knapcut/core");
const separators = require("knapcut/separators");

async function main() {
  const row = { indices: [0, 1], values: [2, 2], upper: 3 };
  assert.equal(separators.separateKnapsack(row, [1, 0.5]).status, "cut");
  assert.throws(() => core.readModel(""), knapcut.InputError);

  const problem = core.generateMkp({ items: 30, rows: 10 });
  const alone = await knapcut.solve(problem);
  const threaded = await knapcut.solve(problem, { threads: 2, plain: true, cuts: "none" });
  assert.equal(alone.status, "optimal");
  assert.deepEqual([threaded.objective, threaded.warnings], [alone.objective, []]);
  console.log(`${require.resolve("knapcut")} proved ${alone.objective}`);
}

main();
