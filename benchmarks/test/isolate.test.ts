import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runIsolated } from "../src/runner/isolate.js";
import { Slots } from "../src/runner/slots.js";
import { isAlive, makeJob, scratchFolder, until } from "./support.js";

const run = (fields) =>
  runIsolated(new URL("./unruly-job.mjs", import.meta.url), { job: makeJob(fields) });

describe("an isolated run", () => {
  test("returns what the process answers", async () => {
    expect(await run({ setting: "answer" })).toMatchObject({ status: "optimal", objective: 3 });
  });

  test("records an uncaught error, without the machine's paths", async () => {
    expect(await run({ setting: "throw" })).toMatchObject({
      status: "crashed",
      message: "the process ended with 1: TypeError: cannot open file.txt",
    });
  });

  test("records death by a signal", async () => {
    expect(await run({ setting: "signal" })).toMatchObject({
      status: "crashed",
      message: "the process ended with SIGKILL",
    });
  });

  test("is killed at the memory cap, which covers memory outside the heap", async () => {
    const outcome = await run({ setting: "hog", memoryCap: 200, options: { timeLimit: 100 } });
    expect(outcome.status).toBe("killed-memory");
    expect(outcome.peakMegabytes).toBeGreaterThan(200);
  });

  test("is killed at the time cap, along with the programs that it started", async () => {
    const instance = join(scratchFolder(), "pids");
    const outcome = await run({ setting: "hang", instance, options: { timeLimit: 0.01 } });
    expect(outcome.status).toBe("killed-time");
    const pids = JSON.parse(readFileSync(instance, "utf8"));
    expect(pids).toHaveLength(2);
    await until(() => !pids.some(isAlive));
  });
});

test("slots start work in order, and give a wide job the cores to itself", async () => {
  const slots = new Slots(2);
  const running = new Set();
  const seen = [];
  const use = (name, need) =>
    slots.use(need, async () => {
      running.add(name);
      seen.push([...running].join("+"));
      await new Promise(setImmediate);
      running.delete(name);
    });
  await Promise.all([use("a", 1), use("wide", 2), use("b", 1), use("c", 1), use("wider", 8)]);
  expect(seen).toEqual(["a", "wide", "b", "b+c", "wider"]);
});
