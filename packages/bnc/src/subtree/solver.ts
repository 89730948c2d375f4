import {
  type BoundChange,
  type DenseSearch,
  type Model,
  objectiveValue,
  SolverError,
  type SubtreeContext,
  type SubtreeSolver,
} from "@knapcut/core";
import { withKernel } from "./kernels.js";
import type { Plan, SubtreePolicy } from "./policy.js";
import { PseudocostMemory } from "./pseudocost-memory.js";
import { type Form, RemainderSearch } from "./remainder-search.js";

/** A piece of the node that the kernel did not settle. */
interface Part {
  readonly changes: readonly BoundChange[];
  readonly bound: number;
  readonly inDoubt: boolean;
}

/** After this many doubts the rest of the node goes back to the main tree too. */
const MAX_DOUBTS = 4;
/** A search that finds no good place to stop ends at this multiple of its planned work. */
const OVERTIME = 2;
/** How far a bound may exceed the debug solution's objective, relative to its size. */
const DEBUG_TOLERANCE = 1e-6;

/** Searches the nodes that its policy picks on the dense kernel, a slice of work at a time. */
export class DenseSubtreeSolver implements SubtreeSolver {
  readonly name = "subtree";
  private readonly policy: SubtreePolicy;
  private readonly pseudocosts: Readonly<Record<Form, PseudocostMemory>>;

  constructor({ numCols }: Model, policy: SubtreePolicy) {
    this.policy = policy;
    this.pseudocosts = {
      objective: new PseudocostMemory(numCols),
      slack: new PseudocostMemory(numCols),
    };
  }

  solve(context: SubtreeContext): "skipped" | Promise<"skipped" | "done"> {
    const plan = this.policy.plan(context);
    if (!plan) return "skipped";
    return withKernel(plan.precision, async (kernel) => {
      const parts = await this.search(kernel, plan, context);
      if (!parts) return "skipped";
      assertKeepsDebugSolution(context, parts);
      for (const { changes, bound, inDoubt } of parts) context.handBack(changes, bound, inDoubt);
      return "done";
    });
  }

  /** The parts that are left, or nothing after a trial that did not finish. */
  private async search(
    kernel: DenseSearch,
    plan: Plan,
    context: SubtreeContext,
  ): Promise<Part[] | undefined> {
    const { remainder, form } = plan;
    const search = new RemainderSearch(kernel, remainder, form);
    const softWork = plan.isTrial ? Infinity : plan.work;
    const limits = { softWork, work: OVERTIME * plan.work, nodes: context.nodeLimit };
    const parts: Part[] = [];
    const keep = (bound: number, inDoubt: boolean): number =>
      parts.push({
        changes: search.changes(context),
        bound: Math.max(bound, context.objective),
        inDoubt,
      });
    this.pseudocosts[form].recall(kernel.history, remainder.columns);
    while (parts.length < MAX_DOUBTS && (await search.run(context, limits)) === "doubt") {
      keep(-Infinity, true);
    }
    const doubts = parts.length;
    for (let bound = search.takeOpen(); bound !== undefined; bound = search.takeOpen()) {
      // A part that is no smaller than the node must not come straight back.
      keep(bound, search.changes(context).length === 0);
      if (plan.isTrial) break;
    }
    this.pseudocosts[form].remember(kernel.history, remainder.columns);
    const openParts = parts.length - doubts;
    this.policy.record({ work: search.work, nodes: search.nodes, doubts, openParts });
    context.countNodes(search.nodes);
    return plan.isTrial && openParts > 0 ? undefined : parts;
  }
}

/** Whatever was fixed or pruned, a solution within the cutoff must lie in a part that is left. */
function assertKeepsDebugSolution(context: SubtreeContext, parts: readonly Part[]): void {
  const x = context.debugSolution;
  if (!x) return;
  const value = objectiveValue(context.model, x);
  const holds = ({ column, isUpper, value }: BoundChange): boolean =>
    isUpper ? Math.round(x[column]) <= value : Math.round(x[column]) >= value;
  const highestBound = value + DEBUG_TOLERANCE * Math.max(1, Math.abs(value));
  const isKept = parts.some((part) => part.bound <= highestBound && part.changes.every(holds));
  if (isKept || value > context.cutoff()) return;
  throw new SolverError("debug-solution", "the subtree solver removed the debug solution");
}
