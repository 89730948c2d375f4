// Stands in for a run's process, and misbehaves in the way that the job's setting names.
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";

const spin = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
const held = [];

const BEHAVIOURS = {
  answer: () => process.send({ kind: "finished", outcome: { status: "optimal", objective: 3 } }),
  throw: () => {
    throw new TypeError("cannot open /home/someone/secret/file.txt");
  },
  signal: () => process.kill(process.pid, "SIGKILL"),
  hog: () => {
    held.push(Buffer.alloc(300 * 2 ** 20, 1));
    spin();
  },
  hang: (job) => {
    const helper = spawn("sleep", ["600"], { stdio: "ignore" });
    writeFileSync(job.instance, JSON.stringify([process.pid, helper.pid]));
    spin();
  },
};

process.on("message", ({ job }) => {
  process.send({ kind: "started" }, () => setImmediate(BEHAVIOURS[job.setting], job));
});
