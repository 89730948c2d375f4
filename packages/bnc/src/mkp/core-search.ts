import {
  type Heuristic,
  type HeuristicContext,
  modelRows,
  type RelaxationContext,
} from "@knapcut/core";
import { withKernel } from "../subtree/kernels.js";
import { remainderOf } from "../subtree/remainder.js";
import { RemainderSearch } from "../subtree/remainder-search.js";
import { suitsDenseSearch } from "./structure.js";

/** About two milliseconds. */
const FIRST_WORK = 6e6;

/** A short search of the whole model that drops the nodes which do not look promising. */
export function firstSearch(): Heuristic<HeuristicContext & RelaxationContext> {
  return {
    name: "core",
    async run(context) {
      const { model } = context;
      const remainder =
        suitsDenseSearch(model) && remainderOf(model, modelRows(model), context, Infinity);
      if (!remainder) return "skipped";
      await withKernel("single", (kernel) =>
        new RemainderSearch(kernel, remainder, "objective", 1).run(context, { work: FIRST_WORK }),
      );
      return undefined;
    },
  };
}
