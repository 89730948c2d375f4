import { EPSILON, type LpStatus } from "@knapcut/core";
import type { Selection } from "../relaxation/cut-pool.js";
import type { WarmStart } from "../relaxation/relaxation.js";
import { Folding, isWorthFolding } from "../symmetry/folding.js";
import type { Copies } from "../symmetry/orbitopes.js";
import { type CutPatience, CutProgress } from "./cut-progress.js";
import type { CutPlan, EngineHeuristic, RootPlugins } from "./engine-plugins.js";
import { FoldedLp } from "./folded-lp.js";
import { probingContext, runHeuristics } from "./plugin-calls.js";
import { fixByRootPrices, type RootPrices, withRootLp } from "./reduced-costs.js";
import type { Search } from "./search.js";
import { EVERY_CUT, Separation } from "./separation.js";

/** How the root ended. Under `"open"` the tree takes over, also when the LP could not be solved. */
export type RootOutcome = "open" | "closed" | "unbounded" | "stopped" | "restart";

/** What more rounds of cuts must reach: for the tree to begin anew, and for the cuts to stay in the old one. */
export interface WorthwhileBounds {
  readonly wanted: number;
  readonly useful: number;
}

/** A cut leaves the LP after being slack in more rounds than this. */
const MAX_CUT_AGE = { rising: 1, stalled: 3 };
/** Presolving again pays once this share of the integer columns is fixed: at once, or when the root is done. */
const RESTART_SHARE = { atOnce: 0.4, atEnd: 0.15 };
/** Two cuts of one round may have at most this cosine. */
const MAX_PARALLELISM = 0.45;
/** The LP's own value is shown in place of the proved bound if they agree to this share. */
const SHOWN_VALUE_ERROR = 1e-12;

/** The root node: its LP, the rounds of cuts, and the heuristics around them. */
export class Root {
  /** The best bound that the LP has proved so far. */
  bound = -Infinity;
  /** For fixing by reduced cost whenever the cutoff falls. */
  prices: RootPrices | undefined;
  /** After `"open"`: the basis of the LP's optimum, if that was reached. */
  basis: WarmStart | undefined;
  /** By how much the last round of cuts has raised the bound. */
  private lastGain = 0;
  private readonly search: Search;
  private readonly plugins: RootPlugins;
  private separation: Separation;
  private readonly mayRestart: boolean;

  constructor(search: Search, plugins: RootPlugins, mayRestart: boolean) {
    this.search = search;
    this.plugins = plugins;
    this.mayRestart = mayRestart;
    this.separation = new Separation(search, plugins.cuts.separators);
  }

  async solve(orbitopes: readonly Copies[]): Promise<RootOutcome> {
    const { search, plugins } = this;
    const { session, relaxation, model } = search;
    const origin = model.colLower.map((lower, j) =>
      Math.min(Math.max(0, lower), model.colUpper[j]),
    );
    await runHeuristics(
      search,
      plugins.heuristicsBeforeLp,
      probingContext(search, 0, origin, -Infinity),
    );
    if (!session.stopStatus() && isWorthFolding(model, orbitopes))
      await this.solveFolded(orbitopes);
    if (session.stopStatus()) return "stopped";
    // With no cutoff and no propagation, so that the first value is that of the model's own LP.
    const status = await relaxation.solve(Infinity);
    if (status === "unbounded") return "unbounded";
    if (status !== "optimal") return this.outcomeOf(status);
    session.lpBound ??= this.shownValue() / search.run.gate.form.scale;
    const outcome =
      (await this.settle(false)) ??
      (await this.tryHeuristics(plugins.heuristicsBeforeCuts)) ??
      (await this.addRoundsOfCuts(plugins.cuts.patience)) ??
      (await this.tryHeuristics(plugins.heuristicsAfterCuts)) ??
      (await this.resumeCuts());
    if (!outcome && this.wantsRestart) return "restart";
    if (!outcome) this.basis = relaxation.getBasis();
    return outcome ?? "open";
  }

  get canDeepen(): boolean {
    return this.plugins.deeperCuts !== undefined;
  }

  /** Comes back from a tree, with the domain at its global bounds, for more rounds of cuts. */
  async deepen({ wanted, useful }: WorthwhileBounds): Promise<RootOutcome> {
    const { relaxation } = this.search;
    const { separators, patience } = (this.plugins.deeperCuts as () => CutPlan)();
    if (this.basis) relaxation.moveTo(this.basis);
    const known = new Set(relaxation.cuts);
    this.separation = new Separation(this.search, separators);
    const outcome = (await this.settle(true)) ?? (await this.addRoundsOfCuts(patience));
    if (outcome) return outcome;
    if (this.bound > wanted) return "restart";
    if (this.bound <= useful) relaxation.removeCuts((cut) => !known.has(cut));
    else this.basis = relaxation.getBasis();
    return "open";
  }

  private get wantsRestart(): boolean {
    return this.mayRestart && this.search.fixedShare() >= RESTART_SHARE.atEnd;
  }

  /** A round that seemed to gain little may have closed much of the gap that the heuristics have left. */
  private async resumeCuts(): Promise<RootOutcome | undefined> {
    const { search } = this;
    const { patience } = this.plugins.cuts;
    const mayResume = search.session.settings.cutRounds === "auto" && !search.run.creditedTo;
    const hasMattered = this.lastGain > patience.gapShare * (search.cutoff() - this.bound);
    return mayResume && hasMattered && !this.wantsRestart
      ? this.addRoundsOfCuts(patience)
      : undefined;
  }

  /** The folded LP is far smaller, and has the same value. It often settles a packing, and else leaves cuts. */
  private async solveFolded(orbitopes: readonly Copies[]): Promise<void> {
    const { search, plugins } = this;
    const { session, relaxation, run } = search;
    const folded = new FoldedLp(search, new Folding(search.model, orbitopes));
    try {
      if (!(await folded.solve())) return;
      session.lpBound ??= folded.value / run.gate.form.scale;
      this.record(folded.bound, folded.bound);
      const { x, reducedCost } = folded.solution();
      const heuristics = plugins.heuristicsAtFoldedLp(reducedCost);
      await runHeuristics(search, heuristics, probingContext(search, 0, x, folded.value));
      if (session.stopStatus() || session.settings.cutRounds !== "auto") return;
      const rows = await folded.addRoundsOfCuts(plugins.foldedCuts());
      const cuts = [...new Set(rows.flatMap((row) => search.addCut(row, "folded", "wanted")))];
      for (const { source } of cuts) if (source) source.applied++;
      relaxation.addCuts(cuts.filter(({ inLp }) => !inLp));
      this.record(folded.bound, folded.bound);
    } finally {
      folded.dispose();
    }
  }

  private async tryHeuristics(
    heuristics: Iterable<EngineHeuristic>,
  ): Promise<RootOutcome | undefined> {
    const { search } = this;
    for (const heuristic of heuristics) {
      const before = search.cutoff();
      await runHeuristics(search, [heuristic], probingContext(search, 0));
      if (search.session.stopStatus() || search.session.work.exhausted) return "stopped";
      const hasNews = search.cutoff() < before || search.isOver || search.hasGlobalConflicts;
      const outcome = hasNews ? await this.settle(true) : undefined;
      if (outcome) return outcome;
    }
    return undefined;
  }

  private async addRoundsOfCuts(patience: CutPatience): Promise<RootOutcome | undefined> {
    const { search, separation } = this;
    const { relaxation, session, run } = search;
    const { cutRounds } = session.settings;
    const exhaustive = cutRounds === "all";
    const maxRounds = exhaustive ? Infinity : cutRounds === "auto" ? patience.maxRounds : cutRounds;
    const first = Math.min(this.bound, (session.lpBound ?? Infinity) * run.gate.form.scale);
    const progress = new CutProgress(patience, first, session.work.spent);
    for (let round = 0, gain = 0; round < maxRounds; round++) {
      const before = this.bound;
      await separation.separate(0, round, exhaustive, progress.isRising);
      if (session.clock.stopped()) return "stopped";
      if (search.isOver) return this.outcomeOf("infeasible");
      const cuts = separation.selectCuts(exhaustive ? EVERY_CUT : this.selection());
      if (cuts.length === 0 && cutRounds === "auto" && progress.hesitate()) continue;
      if (cuts.length === 0) break;
      // Dropping young cuts while the bound stands still could make the rounds go in a circle.
      if (gain > 0 || !exhaustive)
        relaxation.removeOldCuts(gain > 0 ? MAX_CUT_AGE.rising : MAX_CUT_AGE.stalled);
      relaxation.addCuts(cuts);
      const outcome = await this.settle(true);
      if (outcome) return outcome;
      relaxation.ageCuts();
      gain = this.bound - before > search.lattice.tolerance(this.bound) ? this.bound - before : 0;
      this.lastGain = gain;
      if (
        cutRounds === "auto" &&
        !progress.goesOn(gain, this.bound, search.cutoff(), session.work.spent)
      )
        break;
    }
    relaxation.ageCuts();
    return relaxation.removeOldCuts(0) ? this.settle(true) : undefined;
  }

  private selection(): Selection {
    const { numRows, numCols, rowStart } = this.search.model;
    return {
      maxCuts: 200 + numRows / 2,
      maxEntries: 2000 + 2 * numCols + rowStart[numRows] / 2,
      minEfficacy: 1e-5,
      maxParallelism: MAX_PARALLELISM,
    };
  }

  /**
   * Brings LP, bounds and incumbent into agreement: solves, accepts an integral point, fixes and
   * propagates, and repeats while that changes anything. Leaves the LP solved unless the root ends.
   */
  private async settle(needsSolve: boolean): Promise<RootOutcome | undefined> {
    const { search } = this;
    const { relaxation, session } = search;
    for (let stale = needsSolve; ; stale = true) {
      if (stale) {
        const status = await this.solveOrDropCuts();
        if (status !== "optimal") return this.outcomeOf(status);
      }
      this.record(relaxation.proved.bound, this.shownValue());
      this.prices = withRootLp(this.prices, relaxation.proved, search.integerColumns);
      if (search.fractionalColumns(relaxation.x).length === 0) {
        const outcome = search.offer(relaxation.x, "lp");
        if (outcome === "lazy" && this.separation.applyCuts(EVERY_CUT)) continue;
      }
      if (!fixByRootPrices(search, this.prices) || !search.propagate()) {
        return this.outcomeOf("cutoff");
      }
      const changed = !this.holdsLpPoint();
      search.commitGlobalBounds();
      if (session.stopStatus() || session.work.exhausted) return "stopped";
      if (this.mayRestart && search.fixedShare() >= RESTART_SHARE.atOnce) return "restart";
      if (!changed) return undefined;
    }
  }

  /** Whether the bounds that have just changed still allow the LP's point, which is then still optimal. */
  private holdsLpPoint(): boolean {
    const { domain, relaxation } = this.search;
    const { x } = relaxation;
    return domain.trail.bound
      .subarray(0, domain.mark)
      .every(
        (bound) =>
          x[bound >> 1] >= domain.lower[bound >> 1] - EPSILON &&
          x[bound >> 1] <= domain.upper[bound >> 1] + EPSILON,
      );
  }

  /** Cuts are the usual cause of numerical trouble, and the LP is valid without them. */
  private async solveOrDropCuts(): Promise<LpStatus> {
    const status = await this.search.relaxation.solve(Infinity);
    if (status !== "failed" || !this.search.relaxation.removeCuts(() => true)) return status;
    return this.search.relaxation.solve(Infinity);
  }

  private record(bound: number, shownValue: number): void {
    const { session, run } = this.search;
    if (bound === -Infinity) return;
    this.bound = Math.max(this.bound, bound);
    // Fixings keep only better solutions, so past the incumbent the LP says nothing of the model.
    const shown = Math.min(shownValue, run.gate.objective) / run.gate.form.scale;
    if (!run.gate.isStale) session.rootBound = Math.max(session.rootBound ?? -Infinity, shown);
    this.search.reportBound(this.bound);
  }

  private shownValue(): number {
    const { value, proved } = this.search.relaxation;
    return value - proved.bound <= SHOWN_VALUE_ERROR * Math.max(1, Math.abs(value))
      ? value
      : proved.bound;
  }

  private outcomeOf(status: LpStatus): RootOutcome {
    if (status === "time-limit") return "stopped";
    if (status !== "infeasible" && status !== "cutoff") return "open";
    this.search.refute("the root's LP or propagation");
    return "closed";
  }
}
