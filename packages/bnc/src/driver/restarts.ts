import type { Postsolve } from "../postsolve/postsolve.js";
import {
  changeLatticeBasis,
  hasWideLattice,
  type Surroundings,
} from "../presolve/lattice-basis.js";
import type { WarmStart } from "../relaxation/relaxation.js";
import type { WorthwhileBounds } from "../tree/root.js";
import type { Search, SearchInput } from "../tree/search.js";
import { carryOver, snapshot, warmSnapshot } from "../tree/snapshot.js";
import type { Tree } from "../tree/tree.js";

/** A young tree is given up for a restart if this share of the integers has been fixed. */
const TREE_RESTART_SHARE = 0.25;
/** The root gets more rounds of cuts once the tree has taken this work, and this share of the earlier. */
const PROBATION = { work: 2.5e8, share: 0.3 };
/** Those must close this share of the gap to be worth a new tree or, with no solution, move the bound this much. */
const WORTHWHILE = { gapShare: 0.12, relative: 1e-3 };
/** With this share of that gain, the cuts stay for the old tree. */
const USEFUL_SHARE = 0.2;
/** A root that has lifted the bound this many times as far as the tree has is worth a new tree too. */
const TREE_LEAD = 2;
/** A tree with less than this share open is left to finish, as is one that has closed more than this share of the gap. */
const MIN_OPEN_SHARE = 0.3;
const MAX_CLOSED_SHARE = 0.12;
/** Those estimates are no longer believed once the tree has taken this many times the work before it. */
const LONG_TREE = 3;
/**
 * A tree that has closed less than this share of the gap, and has found nothing while the work
 * doubled, goes back to the root's cuts again whenever the work has grown so many times.
 */
const STUCK = { gapShare: 0.1, staleFactor: 2, growth: 2.5 };
/** Independent parts are tried again once the tree has taken this many times the work before it. */
const COMPONENT_GROWTH = 1;
/** A new basis for wide integers is looked for after this much work, and whenever the work has grown so many times. */
const LATTICE_TRIAL = { firstWork: 2e7, growth: 4 };

/** A new basis and more cuts need the root's optimum in the search's LP. */
export interface RestartRights {
  /** To presolve again, with what the tree has fixed. */
  readonly mayPresolve: boolean;
  /** To try again, with more work, the independent parts that were too hard before. */
  readonly hasComponents: boolean;
  readonly mayChangeBasis: boolean;
  readonly mayDeepen: boolean;
  /** Whether an earlier tree has had the thorough rounds. */
  readonly isDeepened: boolean;
}

/** Decides when a tree is interrupted, and what the next search starts from. */
export class RestartPolicy {
  private readonly search: Search;
  private readonly mayPresolve: boolean;
  private readonly rootBound: number;
  private readonly rootLp: Omit<Surroundings, "gap"> | undefined;
  private readonly firstWork: number;
  /** The work of the tree at which each is next considered. */
  private nextDeepening: number;
  /** Unset during the root's rounds, since it counts from their end. */
  private nextStuckCheck: number | undefined;
  private improvedAt = 0;
  private readonly nextComponents: number;
  private nextBasis = LATTICE_TRIAL.firstWork;
  /** The cutoff at which the fixed columns were last counted. */
  private cutoff = Infinity;
  private reason: "fixings" | "cuts" | "components" | Postsolve | undefined;

  constructor(
    search: Search,
    { mayPresolve, mayChangeBasis, mayDeepen, isDeepened, hasComponents }: RestartRights,
  ) {
    const { session, relaxation: lp } = search;
    this.search = search;
    this.mayPresolve = mayPresolve;
    this.rootBound = lp.proved.bound;
    this.firstWork = session.work.spent;
    this.nextDeepening =
      mayDeepen && !isDeepened ? PROBATION.work + PROBATION.share * this.firstWork : Infinity;
    this.nextStuckCheck = mayDeepen ? STUCK.growth * (PROBATION.work + this.firstWork) : Infinity;
    this.nextComponents = hasComponents
      ? COMPONENT_GROWTH * (PROBATION.work + this.firstWork)
      : Infinity;
    if (mayChangeBasis && hasWideLattice(search.model)) {
      const [x, rowDual, reducedCost] = [lp.x, lp.rowDual, lp.reducedCost].map((values) =>
        values.slice(),
      );
      this.rootLp = { x, rowDual, reducedCost };
    }
  }

  get wantsDeeperRoot(): boolean {
    return this.reason === "cuts";
  }

  isDue(tree: Tree): boolean {
    this.reason ??= this.newBasis() ?? this.reasonToPresolve(tree);
    return this.reason !== undefined;
  }

  /** The bounds that a deeper root must reach. The tree may go on after it. */
  worthwhileBounds(tree: Tree): WorthwhileBounds {
    const { rootBound } = this;
    const gap = this.search.cutoff() - rootBound;
    this.reason = undefined;
    this.nextDeepening = Infinity;
    this.nextStuckCheck = undefined;
    const gain =
      gap < Infinity ? WORTHWHILE.gapShare * gap : WORTHWHILE.relative * Math.abs(rootBound);
    const useful = rootBound + USEFUL_SHARE * gain;
    const ahead = rootBound + TREE_LEAD * (tree.bound - rootBound);
    return { wanted: Math.min(rootBound + gain, Math.max(useful, ahead)), useful };
  }

  nextInput(rootBasis: WarmStart | undefined): SearchInput {
    const input = warmSnapshot(this.search, rootBasis);
    return typeof this.reason === "object" ? carryOver(input, this.reason) : input;
  }

  private get treeWork(): number {
    return this.search.session.work.spent - this.firstWork;
  }

  private newBasis(): Postsolve | undefined {
    const { search, rootLp, rootBound } = this;
    if (!rootLp || this.treeWork < this.nextBasis) return undefined;
    this.nextBasis = LATTICE_TRIAL.growth * this.treeWork;
    const gap = Math.max(search.cutoff() - rootBound, search.lattice.tolerance(rootBound));
    return changeLatticeBasis(
      snapshot(search).postsolve.model,
      { ...rootLp, gap },
      search.session.work,
    );
  }

  /** How much of the gap between the root's bound and the cutoff the tree has closed. */
  private closedShare(tree: Tree): number {
    const gap = this.search.cutoff() - this.rootBound;
    return gap > 0 && gap < Infinity ? Math.max(0, tree.bound - this.rootBound) / gap : 0;
  }

  private isStuck(tree: Tree): boolean {
    const { spent } = this.search.session.work;
    this.nextStuckCheck ??= STUCK.growth * spent;
    if (spent < Math.max(this.nextStuckCheck, STUCK.staleFactor * this.improvedAt)) return false;
    return this.cutoff - this.rootBound < Infinity && this.closedShare(tree) < STUCK.gapShare;
  }

  private reasonToPresolve(tree: Tree): "fixings" | "cuts" | "components" | undefined {
    const { search } = this;
    if (this.treeWork >= this.nextDeepening) {
      if (tree.openShare > MIN_OPEN_SHARE && this.closedShare(tree) <= MAX_CLOSED_SHARE)
        return "cuts";
      this.nextDeepening *= 2;
      if (this.treeWork > LONG_TREE * (PROBATION.work + this.firstWork)) return "cuts";
    }
    if (this.treeWork >= this.nextComponents) return "components";
    if (!(search.cutoff() < this.cutoff)) return this.isStuck(tree) ? "cuts" : undefined;
    this.cutoff = search.cutoff();
    this.improvedAt = search.session.work.spent;
    if (!this.mayPresolve) return undefined;
    // The more of the gap a tree has closed, and the more of the work that took, the more is lost with it.
    const loss = (this.closedShare(tree) * this.treeWork) / search.session.work.spent;
    return search.fixedShare() >= TREE_RESTART_SHARE + loss && tree.openShare > MIN_OPEN_SHARE
      ? "fixings"
      : undefined;
  }
}
