import type {
  Branching,
  BranchingContext,
  Heuristic,
  HeuristicContext,
  NodeContext,
  RelaxationContext,
  SeparationContext,
  Separator,
  SubtreeSolver,
} from "@knapcut/core";
import type { Ration } from "../session/ration.js";
import type { CutPatience } from "./cut-progress.js";
import type { Probe } from "./probe.js";
import type { Pseudocosts } from "./pseudocosts.js";

export type EngineContext = NodeContext & RelaxationContext;

/** What a plugin gets that tries out bounds below its node. */
export interface ProbingContext extends EngineContext {
  readonly probe: Probe;
  readonly pseudocosts: Pseudocosts;
}

export type EngineSeparator = Separator<SeparationContext & EngineContext>;
export type EngineHeuristicContext = HeuristicContext & ProbingContext;
export interface EngineHeuristic extends Heuristic<EngineHeuristicContext> {
  /** It is too costly to spend on the poor nodes at the end of a plunge. */
  readonly needsGoodNode?: boolean;
}

/** A branching whose rule may have proved bounds for the children; `Infinity` drops a child. */
export interface BoundedBranching extends Branching {
  readonly downBound?: number;
  readonly upBound?: number;
}

export interface EngineBranchingRule {
  readonly name: string;
  select(
    context: BranchingContext & ProbingContext,
  ): BoundedBranching | undefined | Promise<BoundedBranching | undefined>;
}

export interface ScheduledSeparator {
  readonly plugin: EngineSeparator;
  /** With one, the separator works within it, and rests when it does not pay. */
  readonly ration?: Ration;
  /** Its violated cuts all enter the LP. Filtered, they would mostly lose to parallel Gomory cuts. */
  readonly isWanted?: boolean;
}

/** Rounds of cuts. The options may give their number in place of `patience`. */
export interface CutPlan {
  readonly separators: readonly ScheduledSeparator[];
  readonly patience: CutPatience;
}

export interface RootPlugins {
  /** Run before the first LP, at the point nearest to zero. */
  readonly heuristicsBeforeLp: readonly EngineHeuristic[];
  /** Run at the optimum of the folded LP, whose reduced costs these are. They may not use the whole LP. */
  heuristicsAtFoldedLp(reducedCost: Float64Array): EngineHeuristic[];
  /** These two are read one at a time, so that each can be chosen by what the earlier ones have achieved. */
  readonly heuristicsBeforeCuts: Iterable<EngineHeuristic>;
  readonly heuristicsAfterCuts: Iterable<EngineHeuristic>;
  readonly cuts: CutPlan;
  /** For when a tree has shown that the model is hard. */
  readonly deeperCuts: (() => CutPlan) | undefined;
  /** For the LP in which identical parts are folded into one. */
  readonly foldedCuts: () => CutPlan;
}

export interface TreePlugins {
  readonly separators: readonly ScheduledSeparator[];
  readonly heuristics: readonly EngineHeuristic[];
  readonly subtreeSolver: SubtreeSolver | undefined;
  /** Asked in turn; the last one always chooses. */
  readonly branchingRules: readonly EngineBranchingRule[];
}
