import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { type SolveOptions, solve } from "@knapcut/bnc";
import { generateBppc, generateMkp, type Model, type Problem } from "@knapcut/core";
import { sparseModel } from "../instances/sparse-model.js";
import { figureColumns, fixed, type Table, textColumns } from "../report/document.js";
import { printTables } from "../report/text-formats.js";

/** Spread so that the stops fall into presolve, the root and the tree. */
const STOP_SECONDS = [0.05, 0.4, 1.5, 3];
const SOLVES = 10_000;
const SOLVES_PER_SAMPLE = 2000;

type Case = readonly [name: string, input: Model | Problem, options?: SolveOptions];

/** How promptly solves stop and yield, and whether memory stays flat over many of them. */
export async function runLimitsBenchmark(): Promise<void> {
  const memory = await memoryTable();
  const knapsack = generateMkp({ items: 500, rows: 30, density: 1 });
  const colouring = generateBppc({ items: 300, capacity: 1000, density: 0.2, graph: "random" });
  const cases: Case[] = [
    ["MKP, 30×500", knapsack],
    ["the same on two threads", knapsack, { threads: 2 }],
    ["MKP, 50×100, every AGG cut", generateMkp({ items: 100 }), { cuts: "agg", cutRounds: "all" }],
    ["BPPC, 300 items, hard pricing", colouring],
    ["BPPC, 120 items, compact", generateBppc({ density: 0.5 }), { plain: true }],
    ["MIP, 10⁵ non-zeros", sparseModel(1e5)],
    ["MIP, 10⁶ non-zeros", sparseModel(1e6)],
  ];
  const rows: string[][] = [];
  for (const entry of cases) rows.push(await stoppingRow(entry));
  const columns = [...textColumns("Model"), ...figureColumns("Time limit", "Abort", "Event loop")];
  const notes = [
    `Each model is stopped after ${STOP_SECONDS.join(", ")} s, by a time limit and by an abort.`,
    "The figures are the worst overrun, and the longest that a 1 ms timer waited, in seconds.",
  ];
  printTables("Limits", notes, [{ title: "Stopping and yielding", columns, rows }, memory]);
}

async function stoppingRow([name, input, options]: Case): Promise<string[]> {
  let lastTick = performance.now();
  let longestWait = 0;
  const tick = (): void => {
    longestWait = Math.max(longestWait, (performance.now() - lastTick) / 1000);
    lastTick = performance.now();
  };
  const timer = setInterval(tick, 1);
  const worstOverrun = async (stop: (seconds: number) => SolveOptions): Promise<number> => {
    let worst = 0;
    for (const seconds of STOP_SECONDS) {
      const started = performance.now();
      await solve(input, { ...options, ...stop(seconds) });
      worst = Math.max(worst, (performance.now() - started) / 1000 - seconds);
      tick();
    }
    return worst;
  };
  const byLimit = await worstOverrun((timeLimit) => ({ timeLimit }));
  const byAbort = await worstOverrun((seconds) => ({
    signal: AbortSignal.timeout(1000 * seconds),
  }));
  clearInterval(timer);
  return [name, fixed(byLimit, 2), fixed(byAbort, 2), fixed(longestWait, 2)];
}

/** Small MKPs and BPPCs in turn; every third solve is made to fail by a callback. */
async function memoryTable(): Promise<Table> {
  setFlagsFromString("--expose-gc");
  const collectGarbage: () => void = runInNewContext("gc");
  const planned = new Error("planned");
  const fail = (): never => {
    throw planned;
  };
  const rows: string[][] = [];
  for (let seed = 1; seed <= SOLVES; seed++) {
    const problem =
      seed % 2 ? generateMkp({ items: 12, rows: 4, seed }) : generateBppc({ items: 12, seed });
    await solve(problem, { onIncumbent: seed % 3 ? undefined : fail }).catch((error: unknown) => {
      if (error !== planned) throw error;
    });
    if (seed % SOLVES_PER_SAMPLE !== 0) continue;
    collectGarbage();
    const { heapUsed, external, rss } = process.memoryUsage();
    rows.push([
      String(seed),
      ...[heapUsed, external, rss].map((bytes) => fixed(bytes / 2 ** 20, 1)),
    ]);
  }
  const columns = figureColumns("Solves", "Heap", "WebAssembly and buffers", "Resident");
  return { title: "Megabytes in use after many solves", columns, rows };
}
