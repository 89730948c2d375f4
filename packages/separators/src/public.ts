// The entry `knapcut/separators`. Whatever is exported here must keep working.
import type { Separator } from "@knapcut/core";
import { aggregatedSeparator as aggregated } from "./aggregated/separator.js";
import { exactSeparator as exact } from "./exact/separator.js";
import { gubSeparator as gub } from "./gub/separator.js";
import { type AggregationOptions, assertOptions, type SeparatorOptions } from "./options.js";

export type { AggregationOptions, SeparatorOptions } from "./options.js";
export {
  type Cut,
  type SeparationResult,
  separateAggregated,
  separateGub,
  separateKnapsack,
} from "./standalone.js";

/** EXACT as a plugin named `"exact"`: it separates the convex hull of each row on its own. */
export function exactSeparator(options: SeparatorOptions = {}): Separator {
  assertOptions(options, false);
  return exact(options);
}

/** AGG as a plugin named `"agg"`: a row without a cut is added to others and separated again. */
export function aggregatedSeparator(options: AggregationOptions = {}): Separator {
  assertOptions(options, true);
  return aggregated(options);
}

/** GUB as a plugin named `"gub"`: it separates each row together with the model's GUB sets. */
export function gubSeparator(options: SeparatorOptions = {}): Separator {
  assertOptions(options, false);
  return gub(options);
}
