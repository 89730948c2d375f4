import type { BoundChange, Control, DenseSearch } from "@knapcut/core";
import { centred } from "./centring.js";
import type { Box, Remainder } from "./remainder.js";
import { slackForm } from "./slack-form.js";

/** What the LP of a search minimises: the model's objective, or the shortfall of {@link slackForm}. */
export type Form = "objective" | "slack";

export interface SearchHost {
  readonly control: Control;
  cutoff(): number;
  submit(x: Float64Array): boolean;
}

export interface SearchLimits {
  readonly work: number;
  readonly nodes?: number;
  /** Past this much work the search stops at the first open node that looks large. */
  readonly softWork?: number;
}

/** About a millisecond. */
const POLL_WORK = 3e6;
/** An open node looks large if its sibling took this share of the soft limit. */
const LARGE_SHARE = 1 / 4;

/** One search of a remainder by the kernel, in the model's columns and objective. */
export class RemainderSearch {
  private readonly kernel: DenseSearch;
  private readonly remainder: Remainder;
  private readonly form: Form;
  private readonly firstWork: number;
  private readonly firstNode: number;

  constructor(kernel: DenseSearch, remainder: Remainder, form: Form, pessimism: number = 0) {
    this.kernel = kernel;
    this.remainder = centred(remainder);
    this.form = form;
    this.firstWork = kernel.work;
    this.firstNode = kernel.nodes;
    const { problem } = this.remainder;
    kernel.load(form === "slack" ? slackForm(problem) : problem, pessimism);
    if (form === "slack") kernel.setCutoff(0);
  }

  get work(): number {
    return this.kernel.work - this.firstWork;
  }

  get nodes(): number {
    return this.kernel.nodes - this.firstNode;
  }

  /** Submits what it finds. After `"doubt"`, {@link changes} describes a node that it left out. */
  async run(host: SearchHost, limits: SearchLimits): Promise<"finished" | "doubt" | "limit"> {
    const { kernel } = this;
    const { work, nodes = Infinity, softWork = Infinity } = limits;
    for (;;) {
      this.applyCutoff(host.cutoff());
      const large = this.work >= softWork ? LARGE_SHARE * softWork : Infinity;
      const until = Math.min(kernel.work + POLL_WORK, this.firstWork + work);
      const event = kernel.run(until, this.firstNode + nodes, large);
      if (event === "finished" || event === "doubt") return event;
      if (event === "candidate") host.submit(this.candidate());
      else if (this.work >= work || this.nodes >= nodes || kernel.siblingWork >= large)
        return "limit";
      if (host.control.pauseDue()) await host.control.pause();
      if (host.control.stopped()) return "limit";
    }
  }

  /** Moves to an unfinished node, which {@link changes} then describes, and returns a bound on it. */
  takeOpen(): number | undefined {
    const bound = this.kernel.takeOpen();
    if (bound === undefined) return undefined;
    return this.form === "slack" ? -Infinity : bound + this.remainder.offset;
  }

  /** How the kernel's present node narrows `box`. */
  changes(box: Box): BoundChange[] {
    const { lower, upper } = this.kernel;
    const changes: BoundChange[] = [];
    this.remainder.columns.forEach((column, k) => {
      if (lower[k] > box.lower[column]) changes.push({ column, isUpper: false, value: lower[k] });
      if (upper[k] < box.upper[column]) changes.push({ column, isUpper: true, value: upper[k] });
    });
    return changes;
  }

  private applyCutoff(cutoff: number): void {
    const { offset, problem } = this.remainder;
    if (this.form === "slack") this.kernel.tightenRow(problem.rows.length, cutoff - offset);
    else this.kernel.setCutoff(cutoff - offset);
  }

  private candidate(): Float64Array {
    const { columns, fixed, problem } = this.remainder;
    const x = fixed.slice();
    columns.forEach((column, k) => {
      const value = Math.min(Math.max(this.kernel.point[k], problem.lower[k]), problem.upper[k]);
      x[column] = problem.isInteger[k] ? Math.round(value) : value;
    });
    return x;
  }
}
