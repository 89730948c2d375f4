import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  acquireLpRuntime,
  formulate,
  generateAsym,
  generateBppc,
  generateMkp,
  type Model,
  readModel,
  relaxToDisjointCliques,
} from "@knapcut/core";
import type { Table } from "../report/document.js";
import { printTables } from "../report/text-formats.js";
import { scalingTable } from "./scaling.js";
import { tacticsTable, thesisComparison } from "./tactics.js";
import { shareTable, timingTable } from "./timing.js";

const MKP_DENSITIES = [0.4, 0.5, 0.6, 0.7];
const BPPC_DENSITIES = [0.1, 0.5];
const CLOSURE_FILES = ["miplib3/p0033.mps", "miplib3/lseu.mps", "gap/c20100"];
const LONG_ROW_FILES = ["miplib3/cap6000.mps", "miplib3/harp2.mps"];

/** Times the knapsack separators. Public instances join in when KNAPCUT_INSTANCES names them. */
export async function runSeparatorBenchmark(): Promise<void> {
  const problems = MKP_DENSITIES.map((density) => generateMkp({ density }));
  const mkps = problems.map(formulate);
  const wide = generateMkp({ items: 100, rows: 10, density: 1 });
  const packings = BPPC_DENSITIES.map((density) => ({
    ...formulate(relaxToDisjointCliques(generateBppc({ density }))),
    name: `bppc-120-d${density}`,
  }));
  const asym = formulate(generateAsym({ capacity: 150 }));
  const extremes = [mkps[0], mkps[mkps.length - 1]];
  const lps = await acquireLpRuntime();
  try {
    const closureModels = [...mkps, formulate(wide), ...publicModels(CLOSURE_FILES)];
    const tables: Table[] = [
      await thesisComparison(closureModels, lps),
      await tacticsTable(extremes, lps),
      await timingTable([...extremes, ...packings, asym], lps),
      await scalingTable([problems[0], wide]),
      await shareTable([...extremes, packings[0], asym, ...publicModels(LONG_ROW_FILES)]),
    ];
    const notes = ["Times are processor time, the least of a few runs; shares are of the clock's."];
    printTables("Knapsack separators", notes, tables);
  } finally {
    lps.release();
  }
}

function publicModels(files: readonly string[]): Model[] {
  const folder = process.env.KNAPCUT_INSTANCES;
  if (folder === undefined) return [];
  return files
    .map((file) => join(folder, file))
    .filter((path) => existsSync(path))
    .map((path) => ({ ...readModel(readFileSync(path)), name: basename(path, ".mps") }));
}
