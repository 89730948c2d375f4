import type { Session } from "../session/session.js";
import type { Instance, Pattern } from "./instance.js";
import { LP_TOLERANCE, Master } from "./master.js";
import { Pricer } from "./pricer.js";

/** Duals are rounded down to whole multiples of one over this, so that pricing is exact. */
const DUAL_SCALE = 2 ** 32;
/** A pattern improves the LP if it earns more than this; the margin covers the LP's tolerance. */
const IMPROVING = Math.ceil(DUAL_SCALE * (1 + 2e-7));
/** The weight of the stability centre in successive attempts to find a pattern. */
const SMOOTHING = [0.8, 0.5, 0];

/** When to stop generating columns, in bins for the master's current demand. */
export interface Goal {
  /** Stop once the LP needs no more than this many: no better bound is to be had, or wanted. */
  readonly enough: number;
  /** Stop once at least this many are proved necessary. */
  readonly cutoff: number;
  /** Go on to the LP's optimum, even when the rounded bound is settled. */
  readonly converge?: boolean;
  /** Hears of every better bound at once. */
  readonly onBound?: (bound: number) => void;
}

/**
 * Solves the set-covering LP by column generation.
 *
 * Its bounds rest on pricing alone. If items have non-negative profits that total P and no bin can
 * earn more than z, at least P / z bins are needed (Farley). That holds for any profits, so neither
 * the LP's tolerances nor an early stop can make it wrong, and both numbers are exact integers.
 */
export class ColumnGeneration {
  readonly master: Master;
  /** The bins that the master's demand is proved to need, not rounded. */
  bound = 0;
  /** The best duals known to overprice no pattern. Pricing stays near them, which damps the LP's swings. */
  centre: Float64Array;
  private readonly session: Session;
  private readonly pricer: Pricer;

  constructor(instance: Instance, patterns: readonly Pattern[], session: Session) {
    this.session = session;
    this.master = new Master(instance, patterns, session);
    this.pricer = new Pricer(instance);
    this.centre = instance.weights.map((weight) => weight / instance.capacity);
  }

  get work(): number {
    return this.master.work + this.pricer.work;
  }

  /** Leaves the master solved, unless it returns false because the solve was stopped. */
  async run(goal: Goal): Promise<boolean> {
    this.bound = 0;
    for (;;) {
      if (!(await this.master.solve())) return false;
      if (this.settled(goal)) return true;
      const started = this.session.clock.seconds;
      const added = await this.addColumns(goal);
      const row = this.session.statistics.search.row("pricing");
      row.calls++;
      row.found += added ?? 0;
      row.seconds += this.session.clock.seconds - started;
      if (!added) return added === 0;
    }
  }

  /** The most that the rounded bound can become, or needs to. */
  private reach({ cutoff }: Goal): number {
    return Math.min(cutoff, Math.ceil(this.master.objective - LP_TOLERANCE));
  }

  private settled(goal: Goal): boolean {
    if (goal.converge) return this.bound >= this.master.objective - LP_TOLERANCE;
    return Math.max(goal.enough, Math.ceil(this.bound)) >= this.reach(goal);
  }

  /** The number of new columns, which is zero when none is needed; `undefined` means stopped. */
  private async addColumns(goal: Goal): Promise<number | undefined> {
    const { master, pricer } = this;
    const duals = master.duals();
    for (const smoothing of SMOOTHING) {
      const profits = duals.map((dual, type) =>
        Math.floor(DUAL_SCALE * (smoothing * this.centre[type] + (1 - smoothing) * dual)),
      );
      this.record(profits, pricer.load(profits, master.demand), goal);
      if (this.settled(goal)) return 0;
      let patterns: Pattern[] | undefined = pricer.findGreedily(IMPROVING);
      if (patterns.length === 0) {
        const threshold = this.threshold(profits, goal);
        patterns = await pricer.findExactly(threshold, this.session.clock);
        if (!patterns) return undefined;
        if (patterns.length === 0) this.record(profits, threshold, goal);
        if (this.settled(goal)) return 0;
      }
      const added = master.add(patterns);
      if (added > 0) return added;
    }
    return 0;
  }

  /** The highest profit that exact pricing may overlook and still settle the rounded bound. */
  private threshold(profits: Float64Array, goal: Goal): number {
    const toExceed = this.reach(goal) - 1;
    if (goal.converge || toExceed === 0) return IMPROVING;
    return Math.max(IMPROVING, Math.floor(this.total(profits) / toExceed) - 1);
  }

  /** Takes note that no pattern earns more than `most`. */
  private record(profits: Float64Array, most: number, goal: Goal): void {
    if (most === 0) return;
    const bound = this.total(profits) / most;
    if (bound > this.total(this.centre)) this.centre = profits.map((profit) => profit / most);
    if (bound <= this.bound) return;
    this.bound = bound;
    goal.onBound?.(bound);
  }

  private total(profits: Float64Array): number {
    return profits.reduce((sum, profit, type) => sum + profit * this.master.demand[type], 0);
  }
}
