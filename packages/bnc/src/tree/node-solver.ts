import type { BoundChange, LpStatus } from "@knapcut/core";
import type { Selection } from "../relaxation/cut-pool.js";
import { copyDualBound } from "../relaxation/lp-proof.js";
import type { SymmetryBreaker } from "../symmetry/symmetries.js";
import { breakSymmetry } from "./break-symmetry.js";
import { childrenOf, childrenOfSet, lastResortBranching, type ParentLp } from "./children.js";
import { CutTurns } from "./cut-turns.js";
import type { ProbingContext, TreePlugins } from "./engine-plugins.js";
import { solveLeaf } from "./leaf.js";
import { childOf, type Node } from "./node.js";
import { probingContext, recordCall, runHeuristics } from "./plugin-calls.js";
import { fixByReducedCost } from "./reduced-costs.js";
import type { Search } from "./search.js";
import { EVERY_CUT, Separation } from "./separation.js";

/**
 * What solving a node leaves. Children, best first, together hold every better solution of the node;
 * there are none if it is closed. An `"undecided"` node can be neither solved nor split.
 */
export type NodeOutcome =
  | { readonly kind: "branched" | "handed-back"; readonly children: readonly Node[] }
  | { readonly kind: "closed" | "stopped" | "undecided" };

const CLOSED: NodeOutcome = { kind: "closed" };
const STOPPED: NodeOutcome = { kind: "stopped" };

const TREE_CUTS: Selection = {
  maxCuts: 50,
  maxEntries: 5000,
  minEfficacy: 1e-3,
  maxParallelism: 0.5,
};
/** Rounds of cuts at a node, when the user's separators run in the tree. */
const USER_CUT_ROUNDS = 5;
/** A plunge starts from the best open node, so its first ones are good places for heuristics. A long plunge gets more. */
const EARLY_NODES = 3;
const LONG_PLUNGE = 60;
/** Branching on a variable this near an integer would hardly move the LP. */
const NEAR_INTEGER = 1e-9;
/** Branching blindly past this many failed LPs would be plain enumeration. */
const MAX_LP_FAILURES = 10_000;

/** Solves one node, whose bounds the domain holds: LP, cuts, heuristics, and then a way to go on. */
export class NodeSolver {
  private readonly search: Search;
  private readonly plugins: TreePlugins;
  private readonly symmetry: SymmetryBreaker | undefined;
  private readonly userSeparation: Separation;
  private readonly ownSeparation: Separation;
  private readonly hasUserSeparators: boolean;
  /** Without built-in separators, a round is only a look into the pool, which every plunge gets. */
  private readonly cutTurns: CutTurns | undefined;
  private solved = 0;
  private solvedInPlunge = 0;
  private lpFailures = 0;

  constructor(search: Search, plugins: TreePlugins, symmetry: SymmetryBreaker | undefined) {
    this.symmetry = symmetry;
    const users = plugins.separators.filter(({ ration }) => !ration);
    const own = plugins.separators.filter(({ ration }) => ration);
    this.search = search;
    this.plugins = plugins;
    this.userSeparation = new Separation(search, users);
    this.ownSeparation = new Separation(search, own);
    this.hasUserSeparators = users.length > 0;
    this.cutTurns = own.length > 0 ? new CutTurns() : undefined;
  }

  /** `startsPlunge` marks the nodes at which the pool and the built-in separators may get a turn. */
  async solve(node: Node, startsPlunge: boolean): Promise<NodeOutcome> {
    const { search } = this;
    const { relaxation } = search;
    if (startsPlunge) this.solvedInPlunge = 0;
    let status = await this.solveFirstLp(node);
    if (startsPlunge && status === "optimal" && node.depth > 0)
      status = await this.withOwnCuts(node);
    let isSharp = false;
    for (let round = 0; ; round++) {
      if (status === "time-limit") return STOPPED;
      if (status === "infeasible" || status === "cutoff" || search.isOver) return CLOSED;
      if (status !== "optimal") return this.afterFailedLp(node);
      node.bound = Math.max(node.bound, relaxation.proved.bound);
      const candidates = search.fractionalColumns(relaxation.x);
      let outcome: NodeOutcome | "sharpen" | undefined;
      if (candidates.length === 0) {
        outcome = await this.atIntegralPoint(node, isSharp);
      } else if (node.depth === 0 || !(await this.addUserCuts(node, round))) {
        outcome = await this.atFractionalPoint(node, candidates);
      }
      if (typeof outcome === "object") return outcome;
      isSharp = outcome === "sharpen";
      status = await (isSharp ? relaxation.sharpen(search.cutoff()) : search.solveLp());
    }
  }

  private async solveFirstLp(node: Node): Promise<LpStatus> {
    const { search } = this;
    const { domain, pseudocosts, relaxation } = search;
    const { mark } = domain;
    const { spent } = search.session.work;
    const isPossible = search.propagate();
    const inferences = domain.mark - mark;
    const feasible = isPossible && (!this.symmetry || breakSymmetry(search, node, this.symmetry));
    // The root has been counted already.
    if (feasible && node.depth > 0) search.session.statistics.nodes++;
    const status = feasible ? await search.solveLp() : "infeasible";
    if (node.origin && status !== "time-limit") {
      const { column, isUpper } = node.decisions[0];
      const { value, distance } = node.origin;
      pseudocosts.recordTrial(column, !isUpper, inferences, status !== "optimal");
      this.cutTurns?.branchings.record(
        this.valueAfter(status) - value,
        search.session.work.spent - spent,
      );
      if (status === "optimal" || status === "cutoff") {
        pseudocosts.recordGain(column, !isUpper, distance, relaxation.value - value);
      }
    }
    return status;
  }

  /** After an optimal LP: a round of the pool and the built-in separators, if one is due. */
  private async withOwnCuts(node: Node): Promise<LpStatus> {
    const { search, ownSeparation, cutTurns } = this;
    const { relaxation, session } = search;
    if (search.fractionalColumns(relaxation.x).length === 0 || cutTurns?.take() === false)
      return "optimal";
    const before = { value: relaxation.value, work: session.work.spent };
    node.bound = Math.max(node.bound, relaxation.proved.bound);
    await ownSeparation.separate(node.depth, 0, false);
    const status = ownSeparation.applyCuts(TREE_CUTS) ? await search.solveLp() : "optimal";
    cutTurns?.rounds.record(
      this.valueAfter(status) - before.value,
      session.work.spent - before.work,
    );
    return status;
  }

  private valueAfter(status: LpStatus): number {
    return status === "optimal" ? this.search.relaxation.value : this.search.cutoff();
  }

  private async addUserCuts(node: Node, round: number): Promise<boolean> {
    if (!this.hasUserSeparators || round >= USER_CUT_ROUNDS) return false;
    await this.userSeparation.separate(node.depth, round, false);
    return this.userSeparation.applyCuts(TREE_CUTS);
  }

  /**
   * Only a proved bound past the cutoff closes the node: rounding may have made the solution worse
   * than the LP's value. Returns nothing if the LP has changed and must be solved again.
   */
  private async atIntegralPoint(
    node: Node,
    isSharp: boolean,
  ): Promise<NodeOutcome | "sharpen" | undefined> {
    const { search } = this;
    const x = search.relaxation.x.slice();
    const isClosed = (): boolean => search.isOver || node.bound > search.cutoff();
    const broken = childrenOfSet(search, node, x);
    if (broken) return { kind: "branched", children: broken };
    const outcome = search.offer(x, "lp");
    if (isClosed()) return CLOSED;
    if (outcome === "lazy" && this.ownSeparation.applyCuts(EVERY_CUT)) return undefined;
    const branching = lastResortBranching(search, x);
    const value = branching ? x[branching.variable] : 0;
    const isNearlyWhole = Math.abs(value - Math.round(value)) <= NEAR_INTEGER;
    if (branching && isNearlyWhole && !isSharp) return "sharpen";
    if (!branching) return this.atLeaf(node, x);
    if (outcome !== "improved" && (await solveLeaf(search, x)) === "stopped") return STOPPED;
    return isClosed() ? CLOSED : { kind: "branched", children: childrenOf(node, branching) };
  }

  /** With every integer fixed, the LP over the original model is the node's whole problem, once its sets are settled too. */
  private async atLeaf(node: Node, x: Float64Array): Promise<NodeOutcome> {
    const { search } = this;
    const children = childrenOfSet(search, node);
    if (children) return { kind: "branched", children };
    // The leaf's LP leaves room for the members of a set that are not zero in its point.
    for (const j of search.model.sos?.flatMap(({ columns }) => [...columns]) ?? []) {
      x[j] = search.domain.isFixed(j) ? search.domain.lower[j] : 1;
    }
    for (let rows = -1; rows < search.run.gate.lazy.known.length; ) {
      rows = search.run.gate.lazy.known.length;
      const outcome = await solveLeaf(search, x);
      if (outcome === "stopped") return STOPPED;
      if (outcome === "settled") return CLOSED;
    }
    return { kind: "undecided" };
  }

  /** Returns nothing if the LP's point has been cut off and the LP must be solved again. */
  private async atFractionalPoint(
    node: Node,
    candidates: number[],
  ): Promise<NodeOutcome | undefined> {
    const { search, plugins } = this;
    const { relaxation, domain } = search;
    relaxation.ageCuts();
    // Heuristics may use the LP, so what the node rests on is copied first.
    const priced = copyDualBound(relaxation.proved);
    const context = probingContext(search, node.depth, relaxation.x.slice());
    if (node.depth > 0) {
      this.solved++;
      const isEarly = this.solvedInPlunge++ % LONG_PLUNGE < EARLY_NODES;
      const due = plugins.heuristics.filter(
        ({ frequency = 0, needsGoodNode }) =>
          this.solved % frequency === 0 && (isEarly || !needsGoodNode),
      );
      await runHeuristics(search, due, context);
    }
    if (search.session.clock.stopped()) return STOPPED;
    const fixings = fixByReducedCost(search, priced);
    if (!fixings) return CLOSED;
    if (fixings.length > 0) {
      node.deductions = [...node.deductions, ...fixings];
      if (!search.propagate()) return CLOSED;
      const { x } = context;
      if (candidates.some((j) => x[j] < domain.lower[j] || x[j] > domain.upper[j]))
        return undefined;
    }
    const lp = { x: context.x, value: context.objective, warmStart: relaxation.getBasis() };
    const handedBack = node.inDoubt ? undefined : await this.solveSubtree(node, context, lp);
    return handedBack ?? this.branch(node, context, candidates, lp);
  }

  private async solveSubtree(
    node: Node,
    context: ProbingContext,
    { warmStart }: ParentLp,
  ): Promise<NodeOutcome | undefined> {
    const { search } = this;
    const solver = this.plugins.subtreeSolver;
    const { statistics, nodesLeft } = search.session;
    // The subtree solver would search every symmetric copy.
    if (!solver || this.symmetry?.isBusy || nodesLeft < 1) return undefined;
    const row = statistics.search.row(solver.name);
    const children: Node[] = [];
    const started = performance.now();
    const outcome = await solver.solve({
      ...context,
      incumbent: search.incumbent,
      bound: node.bound,
      // Parts do not say in what order their bounds were decided, which symmetry handling relies on.
      mayHandBack: !this.symmetry,
      nodeLimit: Math.min(nodesLeft, Number.MAX_SAFE_INTEGER),
      submit: (x) => {
        const improved = search.offer(x, "subtree") === "improved";
        if (improved) row.found++;
        return improved;
      },
      countNodes: (nodes) => {
        statistics.subtreeNodes += nodes;
      },
      handBack: (changes: readonly BoundChange[], bound: number, inDoubt = false) => {
        children.push({
          ...childOf(node, [...changes], warmStart),
          bound: Math.max(bound, node.bound),
          inDoubt,
        });
      },
    });
    recordCall(row, started, outcome === "done" ? undefined : outcome);
    if (this.symmetry && children.length > 0) return undefined;
    return outcome === "done" ? { kind: "handed-back", children } : undefined;
  }

  private async branch(
    node: Node,
    context: ProbingContext,
    candidates: readonly number[],
    lp: ParentLp,
  ): Promise<NodeOutcome> {
    for (const rule of this.plugins.branchingRules) {
      const row = this.search.session.statistics.search.row(rule.name);
      const started = performance.now();
      const branching = await rule.select({ ...context, candidates });
      recordCall(row, started, undefined);
      if (!branching) continue;
      row.found++;
      return { kind: "branched", children: childrenOf(node, branching, lp) };
    }
    return { kind: "undecided" };
  }

  /** Nothing is known about the node, so it keeps its bound and is split in the hope of easier LPs. */
  private async afterFailedLp(node: Node): Promise<NodeOutcome> {
    const { search } = this;
    search.relaxation.removeCuts(() => true);
    if (++this.lpFailures > MAX_LP_FAILURES) return { kind: "undecided" };
    const branching = lastResortBranching(search);
    if (branching) return { kind: "branched", children: childrenOf(node, branching) };
    return this.atLeaf(
      node,
      search.domain.lower.map((lower) => (Number.isFinite(lower) ? lower : 0)),
    );
  }
}
