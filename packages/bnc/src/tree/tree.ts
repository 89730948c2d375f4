import { type Symmetries, SymmetryBreaker } from "../symmetry/symmetries.js";
import type { TreePlugins } from "./engine-plugins.js";
import { detach, type Node, nodeBytes } from "./node.js";
import { NodePath } from "./node-path.js";
import { NodeQueue } from "./node-queue.js";
import { NodeSolver } from "./node-solver.js";
import { fixByRootPrices, type RootPrices } from "./reduced-costs.js";
import type { Search } from "./search.js";

/** `"paused"`: the caller's condition ended the call. All other nodes are in the queue by then. */
export type TreeOutcome = "exhausted" | "paused" | "stopped" | "memory-limit";

/** What a tree needs besides its search. Plain data, so a thread can get it. */
export interface TreeSetup {
  readonly rootPrices: RootPrices | undefined;
  readonly symmetries: Symmetries | undefined;
}

/** The open nodes that workers have borrowed. */
export interface LentNodes<Item> {
  readonly size: number;
  /** The least of their bounds; `Infinity` without any. */
  readonly bound: number;
  nodes(): Item[];
}

export const NONE_LENT: LentNodes<never> = { size: 0, bound: Infinity, nodes: () => [] };

/** A plunge goes on while its node's bound lies in this lower part of the gap. */
const PLUNGE_GAP_SHARE = 0.25;
/** A plunge ends after this many dead ends. */
const MAX_PLUNGE_BACKTRACKS = 20;
/** A plunge deeper than this is walking along a wide integer, and ends. */
const USUAL_DEPTH = { fixed: 30, perInteger: 2 };

/** Best-bound search with plunging. */
export class Tree {
  readonly queue: NodeQueue<Node>;
  /** The least bound of the nodes that could be neither solved nor split. */
  undecidedBound = Infinity;
  lent: LentNodes<Node> = NONE_LENT;
  readonly search: Search;
  readonly setup: TreeSetup;
  private readonly solver: NodeSolver;
  private readonly path: NodePath;
  private readonly usualDepth: number;
  private appliedCutoff = Infinity;
  /** The node that has left the queue, until its children are in it. */
  private visited: Node | undefined;

  constructor(search: Search, plugins: TreePlugins, setup: TreeSetup) {
    const { symmetries } = setup;
    this.search = search;
    this.setup = setup;
    this.usualDepth = USUAL_DEPTH.fixed + USUAL_DEPTH.perInteger * search.integerColumns.length;
    // Deeper nodes come first, but not past the usual depth: over unbounded integers, going ever
    // deeper might never end.
    const rank = ({ depth }: Node): number => (depth > this.usualDepth ? depth : -depth);
    this.queue = new NodeQueue({
      memoryLimit: search.session.settings.memoryLimit,
      bytesOf: nodeBytes,
      precedes: (a, b) => rank(a) < rank(b),
    });
    this.solver = new NodeSolver(
      search,
      plugins,
      symmetries && new SymmetryBreaker(search.model, search.domain, symmetries),
    );
    search.propagateCuts();
    this.path = new NodePath(search);
  }

  /** Works through the queue. `shouldPause` is asked before every node. */
  async explore(shouldPause: () => boolean): Promise<TreeOutcome> {
    const { search, queue } = this;
    const { session } = search;
    let backtracks = 0;
    for (;;) {
      if (session.clock.pauseDue()) await session.clock.pause();
      if (!this.keepsPlunging(backtracks)) queue.endPlunge();
      this.refresh();
      if (queue.size === 0) return "exhausted";
      const ending = this.ending(shouldPause);
      if (ending) {
        queue.endPlunge();
        return ending;
      }
      const startsPlunge = queue.nextInPlunge === undefined;
      if (startsPlunge) backtracks = 0;
      this.visited = queue.pop() as Node;
      if (!(await this.visit(this.visited, startsPlunge))) backtracks++;
      this.visited = undefined;
    }
  }

  /** Takes the domain back to its global bounds. */
  leave(): void {
    this.path.leave();
  }

  /** At any pause, these hold every better solution, but for those in undecided nodes. */
  openNodes(): Node[] {
    return [...(this.visited ? [this.visited] : []), ...this.lent.nodes(), ...this.queue.nodes()];
  }

  /** The least bound of the open nodes, lent or not. Ask it only between nodes. */
  get bound(): number {
    return Math.min(this.queue.bound, this.lent.bound);
  }

  /** The share of the tree that is still open, if each branching halves its node. */
  get openShare(): number {
    let share = 0;
    for (const { depth } of this.openNodes()) share += 2 ** -depth;
    return share;
  }

  /** Applies a new cutoff, and tells the session the bound and the open nodes. Call it only between nodes. */
  refresh(): void {
    this.updateGlobalBounds();
    this.search.reportBound(Math.min(this.bound, this.undecidedBound));
    this.search.session.openNodes = this.queue.size + this.lent.size;
  }

  private ending(shouldPause: () => boolean): TreeOutcome | undefined {
    const { session } = this.search;
    if (session.stopStatus() || session.work.exhausted) return "stopped";
    if (this.queue.isMemoryFull) return "memory-limit";
    return shouldPause() ? "paused" : undefined;
  }

  /** True if the node left children on the stack. */
  private async visit(node: Node, startsPlunge: boolean): Promise<boolean> {
    const { search, path } = this;
    const { relaxation } = search;
    const holdsDebugSolution = this.holdsDebugSolution(node);
    // A sibling's basis is nearly as good as the parent's, and in a large LP a new one costs more.
    const isNear =
      path.last === node.parent || (path.last?.parent === node.parent && relaxation.isBasisCostly);
    let children: readonly Node[] = [];
    if (node.bound <= search.cutoff() && path.enter(node)) {
      if (node.warmStart && !isNear) relaxation.moveTo(node.warmStart);
      node.warmStart = undefined;
      const outcome = await this.solver.solve(node, startsPlunge);
      if (outcome.kind === "stopped") {
        path.leave();
        this.queue.push(node);
        return false;
      }
      if (outcome.kind === "undecided") {
        this.undecidedBound = Math.min(this.undecidedBound, node.bound);
        return false;
      }
      if ("children" in outcome) {
        children = outcome.children.filter(
          ({ bound }) => bound < Infinity && bound <= search.cutoff(),
        );
      }
      if (outcome.kind === "branched" || this.queue.isMemoryShort) {
        for (const child of children.toReversed()) this.queue.plunge(child);
      } else {
        for (const child of children) this.queue.push(child);
      }
    }
    if (holdsDebugSolution && !search.debug?.isMirrored) this.checkDebugSolutionSurvives(children);
    return children.length > 0;
  }

  private keepsPlunging(backtracks: number): boolean {
    const { queue } = this;
    const next = queue.nextInPlunge;
    if (!next || queue.isMemoryShort) return true;
    if (next.depth > this.usualDepth) return false;
    if (queue.waiting === 0 && backtracks === 0) return true;
    const cutoff = this.search.cutoff();
    if (backtracks > MAX_PLUNGE_BACKTRACKS) return false;
    if (cutoff === Infinity) return true;
    const least = queue.bound;
    return next.bound > cutoff || next.bound <= least + PLUNGE_GAP_SHARE * (cutoff - least);
  }

  /**
   * After the cutoff has fallen: drops nodes, and fixes variables by the root's reduced costs.
   * Between plunges, also makes global what conflicts have shown to hold everywhere.
   */
  private updateGlobalBounds(): void {
    const { search, queue } = this;
    const { rootPrices } = this.setup;
    const cutoff = search.cutoff();
    const hasLearnt = search.hasGlobalConflicts && !queue.nextInPlunge;
    if (cutoff === this.appliedCutoff && !hasLearnt && !search.isOver) return;
    this.path.leave();
    if ((!rootPrices || fixByRootPrices(search, rootPrices)) && search.propagate()) {
      search.commitGlobalBounds();
      if (cutoff < this.appliedCutoff) queue.prune(cutoff);
    } else {
      search.refute("the cutoff");
      queue.clear();
    }
    this.appliedCutoff = cutoff;
  }

  private holdsDebugSolution(node: Node): boolean {
    const { debug } = this.search;
    if (!debug) return false;
    const { decisions, deductions } = detach(node);
    return [...decisions, ...deductions].every(({ column, isUpper, value }) =>
      debug.meets(column, isUpper, value),
    );
  }

  private checkDebugSolutionSurvives(children: readonly Node[]): void {
    const { debug } = this.search;
    const heir = children.find((child) => this.holdsDebugSolution(child));
    if (!heir) debug?.discard("a pruning or a fixing at a node");
    else if (debug?.isBelow(heir.bound)) debug.discard("a node's bound");
  }
}
