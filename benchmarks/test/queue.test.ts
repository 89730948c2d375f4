import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { linesOf, scratchFolder, until, useBench } from "./support.js";

const givenUrl = process.env.KNAPCUT_TEST_REDIS_URL;
const hasRedis = Boolean(givenUrl) || spawnSync("redis-server", ["--version"]).status === 0;

async function redisUrl() {
  if (givenUrl) return givenUrl;
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const args = ["--port", String(port), "--bind", "127.0.0.1", "--save", ""];
  const server = spawn("redis-server", args, { cwd: scratchFolder() });
  onTestFinished(() => void server.kill());
  let log = "";
  server.stdout.on("data", (chunk) => {
    log += chunk;
  });
  await until(() => log.includes("Ready to accept") || server.exitCode !== null);
  return `redis://127.0.0.1:${port}`;
}

describe.skipIf(!hasRedis)("a campaign through Redis (needs redis-server)", () => {
  const bench = useBench();

  test("outlives a worker killed in mid-job and its own kill, and runs each job once", async () => {
    const queue = ["--queue", await redisUrl()];
    const results = join(scratchFolder(), "runs.jsonl");
    // These instances are too large to solve, so every job lasts its whole second.
    const selection = [
      "--items",
      "60",
      "--count",
      "1",
      "--only",
      "d0.[45]",
      "--settings",
      "baseline",
    ];
    const args = ["thesis-mkp", ...selection, "--time-limit", "1", "--results", results, ...queue];
    const worker = ["worker", ...queue, "--jobs", "1", "--lease", "2"];

    const campaign = bench(args);
    const doomed = bench(worker);
    await until(() => doomed.stderr().includes("started"));
    doomed.kill();
    campaign.kill();
    await campaign.done;
    expect((await doomed.done).stderr).not.toContain("finished");
    expect(linesOf(results)).toEqual([]);

    // The first result comes in while no campaign is listening.
    const survivor = bench(worker);
    await until(() => survivor.stderr().includes("finished"));
    expect((await bench(args).done).status).toBe(0);

    const instances = ["mkp-60x60-d0.4-s1", "mkp-60x60-d0.5-s1"];
    const recorded = linesOf(results).map((run) => `${run.instance} ${run.outcome.status}`);
    expect(recorded.sort()).toEqual(instances.map((name) => `${name} time-limit`));
    expect(
      survivor
        .stderr()
        .match(/(?<=started )\S+/g)
        .sort(),
    ).toEqual(instances);
  });
});
