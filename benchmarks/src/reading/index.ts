import { gzipSync } from "node:zlib";
import { generateBppc, readModel, writeLp, writeMps, writeProblem } from "@knapcut/core";
import { sparseModel } from "../instances/sparse-model.js";
import { figureColumns, type Table, textColumns } from "../report/document.js";
import { printTables } from "../report/text-formats.js";

const NON_ZEROS = [100_000, 1_000_000];

/** At this density they have about 45,000 and 450,000 conflicts. */
const BPPC_ITEMS = [316, 1000];
const BPPC_DENSITY = 0.901;

const REPEATS = 3;

/** Shows that reading is linear: the time per entry stays level when the file grows tenfold. */
export async function runReadingBenchmark(): Promise<void> {
  const models = NON_ZEROS.map(sparseModel);
  const packings = BPPC_ITEMS.map((items) =>
    generateBppc({ items, density: BPPC_DENSITY, graph: "random" }),
  );
  const table: Table = {
    title: "Reading",
    columns: [
      ...textColumns("Format"),
      ...figureColumns("Entries", "MB", "Seconds", "µs per entry"),
    ],
    rows: [
      ...models.map((model) => timeReading("MPS", Buffer.from(writeMps(model)))),
      ...models.map((model) => timeReading("MPS, gzipped", gzipSync(writeMps(model)))),
      ...models.map((model) => timeReading("LP", Buffer.from(writeLp(model)))),
      ...packings.map((problem) => timeReading("BPPC", Buffer.from(writeProblem(problem)))),
    ],
  };
  const notes = [
    `Entries are non-zeros or conflicts. Times are from bytes to model, the best of ${REPEATS}.`,
  ];
  printTables("Reading files", notes, [table]);
}

function timeReading(format: string, bytes: Uint8Array): string[] {
  let seconds = Infinity;
  let entries = 0;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = performance.now();
    const model = readModel(bytes);
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    entries =
      model.problem?.kind === "bppc"
        ? (model.problem.conflicts?.length ?? 0)
        : model.rowValue.length;
  }
  return [
    format,
    String(entries),
    (bytes.length / 1e6).toFixed(1),
    seconds.toFixed(3),
    ((1e6 * seconds) / entries).toFixed(2),
  ];
}
