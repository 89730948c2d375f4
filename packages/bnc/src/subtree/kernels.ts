import { DenseSearch, type Precision } from "@knapcut/core";

/** Kernels that no search is using. Each holds a WebAssembly memory, which is costly to make. */
const idle: Record<Precision, DenseSearch[]> = { single: [], double: [] };

/** Lends a kernel to `use` alone, so that concurrent solves never share one. */
export async function withKernel<Result>(
  precision: Precision,
  use: (kernel: DenseSearch) => Promise<Result>,
): Promise<Result> {
  const kernel = idle[precision].pop() ?? new DenseSearch(precision);
  const result = await use(kernel);
  if (idle[precision].length === 0) idle[precision].push(kernel);
  return result;
}
