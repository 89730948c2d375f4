import type { SubtreeContext } from "@knapcut/core";
import { type Plan, type Report, SLICE_WORK, type SubtreePolicy } from "../subtree/policy.js";
import { remainderOf } from "../subtree/remainder.js";
import type { Form } from "../subtree/remainder-search.js";
import { MAX_KNAPSACK_ENTRIES } from "./structure.js";

/** After a doubt, this much work is done in double precision and on the objective itself. */
const CAREFUL_WORK = SLICE_WORK;
/** With at least this many rows per column, nodes die of their rows more than of their objective. */
const SLACK_FORM_ROWS = 0.5;

/** The form that suits a knapsack whose number of items is fixed. */
export function formFor(numRows: number, numCols: number): Form {
  return numRows >= SLACK_FORM_ROWS * numCols ? "slack" : "objective";
}

/** For models that suit the dense search: it takes every node once the number of items is fixed. */
export class KnapsackPolicy implements SubtreePolicy {
  private readonly cardinalityColumn: number | undefined;
  private carefulWorkLeft = 0;

  constructor(cardinalityColumn: number | undefined) {
    this.cardinalityColumn = cardinalityColumn;
  }

  plan({ model, lp, lower, upper }: SubtreeContext): Plan | undefined {
    const k = this.cardinalityColumn;
    if (k !== undefined && lower[k] < upper[k]) return undefined;
    const rows = lp.rows.filter((_, i) => i < model.numRows || lp.rowDual[i] !== 0);
    const remainder = remainderOf(model, rows, { lower, upper }, 2 * MAX_KNAPSACK_ENTRIES);
    if (!remainder) return undefined;
    const isCareful = this.carefulWorkLeft > 0;
    const form = isCareful || k === undefined ? "objective" : formFor(model.numRows, model.numCols);
    const precision = isCareful ? "double" : "single";
    return { remainder, precision, form, work: SLICE_WORK, isTrial: false };
  }

  record({ work, doubts }: Report): void {
    this.carefulWorkLeft = doubts > 0 ? CAREFUL_WORK : this.carefulWorkLeft - work;
  }
}
