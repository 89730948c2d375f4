import { type Model, ModelBuilder, Random } from "@knapcut/core";

const ENTRIES_PER_ROW = 20;
const ENTRIES_PER_COLUMN = 10;

/** A seeded covering model, half of whose columns are integers. */
export function sparseModel(nonZeros: number): Model {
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
