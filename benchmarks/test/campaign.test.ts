import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runCampaign } from "../src/runner/campaign.js";
import { worstCaseSeconds } from "../src/runner/progress.js";
import { ResultsFile } from "../src/runner/results-file.js";
import { makeJob, makeRun, scratchFolder } from "./support.js";

/** Runs a plan on an executor that answers at once, and returns the jobs that it was given. */
async function jobsRun(plan, recorded, { rerun = false, outcome = {} } = {}) {
  const results = new ResultsFile(join(scratchFolder(), "runs.jsonl"));
  for (const run of recorded) results.append(run);
  const given = [];
  const executor = {
    capacity: async () => 1,
    close: async () => {},
    async execute(jobs, record) {
      given.push(...jobs);
      for (const job of jobs) record(makeRun(job, outcome));
    },
  };
  await runCampaign({ plan, results, executor, rerun, log: () => {} });
  return given;
}

describe("a recorded run with a limit of 10 s", () => {
  test.each([
    ["optimal", {}, 0],
    ["crashed", {}, 0],
    ["time-limit", {}, 0],
    ["optimal", { options: { timeLimit: 20 } }, 0],
    ["time-limit", { options: { timeLimit: 5 } }, 0],
    ["time-limit", { options: { timeLimit: 20 } }, 1],
    ["killed-time", { options: { timeLimit: 20 } }, 1],
    ["killed-memory", {}, 0],
    ["killed-memory", { memoryCap: 2048 }, 1],
    ["optimal", { options: { timeLimit: 10, seed: 1 } }, 1],
    ["optimal", { source: { kind: "file", digest: "changed" } }, 1],
  ])("that ended as %s leaves, of the job %j, %i to do", async (status, change, expected) => {
    const given = await jobsRun([{ job: makeJob(change) }], [makeRun({}, { status })]);
    expect(given).toHaveLength(expected);
  });

  test("is run again on request", async () => {
    expect(await jobsRun([{ job: makeJob() }], [makeRun()], { rerun: true })).toHaveLength(1);
  });
});

test.each([
  [0.01, 3],
  [0.95, 10],
  [9, 30],
])("a paced job waits for its leader's %d s and gets %d s", async (seconds, timeLimit) => {
  const pace = { setting: "EXACT", factor: 10, leastSeconds: 3 };
  const follower = makeJob({ setting: "peer", options: { timeLimit: 30 } });
  const plan = [{ job: follower, pace }, { job: makeJob() }];
  const given = await jobsRun(plan, [], { outcome: { seconds } });
  expect(given.map((job) => [job.setting, job.options.timeLimit])).toEqual([
    ["EXACT", 10],
    ["peer", timeLimit],
  ]);
});

test("the worst case counts hard caps, and the wait of a job that needs both cores", () => {
  const job = (timeLimit, threads) => makeJob({ options: { timeLimit, threads } });
  expect(worstCaseSeconds([job(10), job(10), job(10)], 2)).toBeCloseTo(28);
  expect(worstCaseSeconds([job(100), job(10, 2), job(10)], 2)).toBeCloseTo(113 + 14 + 14);
});
