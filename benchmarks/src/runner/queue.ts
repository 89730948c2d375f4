import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@knapcut/core";
import { Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { type Executor, runHere } from "./executor.js";
import { type Job, type Parcel, type Provenance, type Run, threadsOf } from "./job.js";
import { describeRun } from "./progress.js";
import { Slots } from "./slots.js";

const QUEUE_NAME = "knapcut-bench-v1";
const POLL_MILLISECONDS = 250;
/** A job that outlives this many workers is taken to be what kills them. */
const MAX_LOST_WORKERS = 3;

export interface QueueSpec {
  readonly url: string;
  readonly provenance: Provenance;
  readonly pack: (job: Job) => Parcel;
  /** A job's name in the queue. A resumed campaign finds the jobs that it left there by it. */
  readonly ticket: (job: Job) => string;
  readonly log: (line: string) => void;
}

export interface WorkerSpec {
  readonly url: string;
  readonly slots: number;
  /** Seconds of silence after which a worker counts as dead and its jobs go to another. */
  readonly lease: number;
  readonly provenance: Provenance;
  readonly log: (line: string) => void;
}

export async function queueExecutor(spec: QueueSpec): Promise<Executor> {
  const connection = await connect(spec.url, spec.log);
  const queue = new Queue<Parcel, Run>(QUEUE_NAME, { connection });
  // The connection reports its own errors, and keeps trying.
  queue.on("error", () => {});
  return {
    async capacity(): Promise<number> {
      const workers = await queue.getWorkersCount();
      if (workers === 0) spec.log("No worker yet: start one with `bench worker --queue URL`.");
      return Math.max(1, workers);
    },
    async execute(jobs: readonly Job[], record: (run: Run) => void): Promise<void> {
      const open = new Set<string>();
      for (const job of jobs) {
        const jobId = spec.ticket(job);
        open.add(jobId);
        await queue.add(job.suite, spec.pack(job), { jobId });
      }
      while (open.size > 0) {
        await sleep(POLL_MILLISECONDS);
        for (const id of await queue.getRanges(["completed", "failed"], 0, -1)) {
          if (open.delete(id)) await collect(queue, id, record, spec.provenance);
        }
      }
    },
    async close(): Promise<void> {
      await queue.close();
      connection.disconnect();
    },
  };
}

/** Takes jobs from the queue until the process is stopped. */
export async function startWorker(spec: WorkerSpec): Promise<void> {
  const slots = new Slots(spec.slots);
  const work = async ({ data: parcel }: { readonly data: Parcel }): Promise<Run> => {
    spec.log(`started ${parcel.job.instance} ${parcel.job.setting}`);
    const run = await slots.use(threadsOf(parcel.job), () => runHere(parcel, spec.provenance));
    spec.log(`finished ${describeRun(run)}`);
    return run;
  };
  const worker = new Worker<Parcel, Run>(QUEUE_NAME, work, {
    connection: await connect(spec.url, spec.log),
    concurrency: spec.slots,
    lockDuration: Math.ceil(1000 * spec.lease),
    stalledInterval: Math.ceil(1000 * spec.lease),
    maxStalledCount: MAX_LOST_WORKERS - 1,
  });
  worker.on("error", (error) => spec.log(`queue: ${error.message}`));
  await worker.waitUntilReady();
  spec.log(`Waiting for jobs, ${spec.slots} at a time.`);
}

/** The job leaves the queue only after its run is on the disk, so a kill in between loses nothing. */
async function collect(
  queue: Queue<Parcel, Run>,
  id: string,
  record: (run: Run) => void,
  provenance: Provenance,
): Promise<void> {
  const entry = await queue.getJob(id);
  if (!entry) return;
  const outcome = { status: "crashed", message: "no worker could finish the job" } as const;
  const finishedAt = new Date().toISOString();
  record(entry.returnvalue ?? { ...entry.data.job, ...provenance, finishedAt, outcome });
  await entry.remove();
}

/** The first connection must succeed; later breaks are waited out. Messages omit the password. */
async function connect(url: string, log: (line: string) => void): Promise<Redis> {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (!address?.host || !["redis:", "rediss:"].includes(address.protocol)) {
    throw new InputError("--queue needs a URL of the form redis://HOST:PORT");
  }
  const connection = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  let cause: Error | undefined;
  connection.on("error", (error: Error) => {
    cause ??= error;
  });
  await connection.connect().catch((error: Error) => {
    connection.disconnect();
    throw new InputError(`cannot use Redis at ${address.host}: ${(cause ?? error).message}`);
  });
  connection.on("reconnecting", () => log(`Lost Redis at ${address.host}; trying again.`));
  return connection;
}
