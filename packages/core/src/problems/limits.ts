import { InputError } from "../errors.js";

/** The most items in a bin packing problem. Its conflict graph then takes 50 MB. */
export const MAX_PACKING_ITEMS = 20_000;

/** The most weights in a problem, and the most non-zeros in a model made from one. */
export const MAX_ENTRIES = 20_000_000;

/** The most variables, and the most rows, in a compact bin packing model: enough for 1,000 items. */
export const MAX_COMPACT_SIZE = 1_100_000;

export function assertWithin(count: number, limit: number, what: string): void {
  if (count > limit) throw new InputError(`${count} ${what} are more than the limit of ${limit}`);
}
