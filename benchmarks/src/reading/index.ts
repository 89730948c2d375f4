import { gzipSync } from "node:zlib";
import {
  generateBppc,
  type Model,
  ModelBuilder,
  Random,
  readModel,
  writeLp,
  writeMps,
  writeProblem,
} from "@knapcut/core";
import { figureColumns, type Table, textColumns } from "../report/document.js";
import { toTerminal } from "../report/text-formats.js";

const NON_ZEROS = [100_000, 1_000_000];
const ENTRIES_PER_ROW = 20;
const ENTRIES_PER_COLUMN = 10;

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
  process.stdout.write(
    toTerminal([
      {
        title: "Reading files",
        notes,
        settings: [],
        instances: [],
        tables: [table],
        failed: false,
      },
    ]),
  );
}

function sparseModel(nonZeros: number): Model {
  const random = new Random(0);
  const builder = new ModelBuilder();
  const numCols = nonZeros / ENTRIES_PER_COLUMN;
  for (let j = 0; j < numCols; j++) {
    builder.addVariable({
      type: j < numCols / 2 ? "integer" : "continuous",
      cost: random.integer(1, 99),
      upper: 10,
    });
  }
  const stride = numCols / ENTRIES_PER_ROW;
  for (let i = 0; i < nonZeros / ENTRIES_PER_ROW; i++) {
    const indices = Array.from(
      { length: ENTRIES_PER_ROW },
      (_, k) => k * stride + random.integer(0, stride - 1),
    );
    builder.addRow({ indices, values: indices.map(() => random.integer(1, 9999) / 100), lower: 1 });
  }
  return builder.build();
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
