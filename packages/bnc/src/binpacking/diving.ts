import type { Session } from "../session/session.js";
import type { ColumnGeneration } from "./column-generation.js";
import { type Heuristics, wholeBins } from "./heuristics.js";
import { type Pattern, takeFrom } from "./instance.js";
import { LP_TOLERANCE } from "./master.js";

/** How often one path may pass over the LP's favourite pattern. */
const MAX_DISCREPANCIES = 2;
/** The local search gets this much work for each unit that the dive's LPs take. */
const LOCAL_SEARCH_SHARE = 0.3;
/** It is called once that comes to this much for each type. */
const LOCAL_SEARCH_WORK_PER_TYPE = 10_000;

/**
 * Looks for a better packing by fixing the patterns that the LP uses most, a few at a time, and
 * generating columns for what remains. When the bound rules out an improvement, it takes back a
 * choice and bars that pattern: a limited discrepancy search.
 */
export class Dive {
  private readonly generation: ColumnGeneration;
  private readonly session: Session;
  private readonly heuristics: Heuristics;
  private workLimit = Infinity;
  private workAtLocalSearch = 0;

  constructor(generation: ColumnGeneration, session: Session, heuristics: Heuristics) {
    this.generation = generation;
    this.session = session;
    this.heuristics = heuristics;
  }

  /** Dives once, and backtracks for up to `effort` times the work that this took. */
  async run(effort: number): Promise<void> {
    const { generation } = this;
    const start = generation.work;
    this.workAtLocalSearch = start;
    await this.descend([], [], () => {
      this.workLimit = Math.min(this.workLimit, start + (1 + effort) * (generation.work - start));
    });
  }

  private async descend(
    fixed: readonly Pattern[],
    barred: readonly string[],
    onDeadEnd: () => void,
  ): Promise<void> {
    const { generation, session } = this;
    const { master } = generation;
    const left = master.instance.demand.slice();
    for (const pattern of fixed) takeFrom(left, pattern);
    if (!(await this.solveRest(fixed, left))) return onDeadEnd();
    await this.round(fixed);
    const solution = master.solution();
    const whole = wholeBins(solution);
    const choices = solution
      .map(({ pattern, amount }) => ({ pattern, part: amount - Math.floor(amount + LP_TOLERANCE) }))
      .filter(({ pattern, part }) => part > LP_TOLERANCE && !barred.includes(pattern.join()))
      .sort((a, b) => b.part - a.part)
      .slice(0, MAX_DISCREPANCIES + 1 - barred.length);
    const passed = [...barred];
    for (const { pattern } of choices) {
      if (generation.work >= this.workLimit || session.stopStatus()) return;
      const rest = left.slice();
      const bins = [pattern, ...whole].map((bin) => takeFrom(rest, bin));
      await this.descend([...fixed, ...bins.filter((bin) => bin.length > 0)], passed, onDeadEnd);
      passed.push(pattern.join());
    }
    onDeadEnd();
  }

  /** Solves the LP of the items left, and tells whether they may yet give a better packing. */
  private async solveRest(fixed: readonly Pattern[], left: Int32Array): Promise<boolean> {
    const { generation, session } = this;
    const used = generation.master.instance.closedBins.length + fixed.length;
    const cutoff = session.objective - used;
    generation.master.setDemand(left);
    const solved = await generation.run({ enough: session.bound - used, cutoff });
    return solved && Math.ceil(generation.bound) < cutoff;
  }

  private async round(fixed: readonly Pattern[]): Promise<void> {
    const { generation } = this;
    const earned = LOCAL_SEARCH_SHARE * (generation.work - this.workAtLocalSearch);
    const due = earned >= LOCAL_SEARCH_WORK_PER_TYPE * generation.master.instance.size;
    if (due) this.workAtLocalSearch = generation.work;
    await this.heuristics.round(generation, fixed, due ? earned : 0, "diving");
  }
}
