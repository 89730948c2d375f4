import type { Session } from "../session/session.js";
import type { ColumnGeneration } from "./column-generation.js";
import { EjectionSearch } from "./ejection-search.js";
import { difficulties, firstFit } from "./first-fit.js";
import type { Incumbent } from "./incumbent.js";
import { type Instance, type Pattern, takeFrom } from "./instance.js";
import { LP_TOLERANCE, type Usage } from "./master.js";

/** First fit runs with each of these shares of conflicts, against weight, in an item's difficulty. */
const CONFLICT_SHARES = [0.5, 0, 0.9];
/** The local search's steps between two looks at the clock. */
const SLICE_WORK = 200_000;
/** The share of the LP's duals, against difficulty, in the values that the local search starts from. */
const DUAL_SHARE = 0.8;
const LS_SHARE = 0.1;

/** Makes packings by first fit, by rounding the LP and by local search, and keeps their statistics. */
export class Heuristics {
  private readonly session: Session;
  private readonly incumbent: Incumbent;

  constructor(session: Session, incumbent: Incumbent) {
    this.session = session;
    this.incumbent = incumbent;
  }

  /** The best of a few first-fit packings. It makes one even if the time is up. */
  construct(instance: Instance): Pattern[] {
    let best: Pattern[] | undefined;
    for (const share of CONFLICT_SHARES) {
      const started = this.session.clock.seconds;
      const bins = firstFit(instance, difficulties(instance, share));
      this.report("first-fit", started, this.incumbent.offer(instance, bins, "first-fit"));
      if (!best || bins.length < best.length) best = bins;
      if (instance.conflicts.numEdges === 0 || this.session.clock.stopped()) break;
    }
    return best as Pattern[];
  }

  /** Removes bin after bin by local search, until `patience` work passes without a success. */
  async improve(
    instance: Instance,
    bins: readonly Pattern[],
    patience: number,
    values: Float64Array = difficulties(instance, LS_SHARE),
  ): Promise<readonly Pattern[]> {
    const { session } = this;
    const started = session.clock.seconds;
    const before = session.objective;
    const search = new EjectionSearch(instance, bins, values, session.random);
    let best = bins;
    let limit = patience;
    while (search.work < limit && best.length > 1 && !session.stopStatus()) {
      const found = search.advance(Math.min(limit, search.work + SLICE_WORK));
      if (found) {
        best = found;
        limit = search.work + patience;
        // Checking a packing costs more than finding the next, so only some are offered on the way.
        if (instance.closedBins.length + best.length <= session.bound) break;
      }
      if (session.clock.pauseDue()) await session.clock.pause();
    }
    this.incumbent.offer(instance, best, "local-search");
    this.report("local-search", started, session.objective < before);
    return best;
  }

  /** Completes `fixed` by rounding the master's solution, and improves that by local search. */
  async round(
    generation: ColumnGeneration,
    fixed: readonly Pattern[],
    patience: number,
    source: "rounding" | "diving",
  ): Promise<void> {
    const { master, centre } = generation;
    const { instance } = master;
    const started = this.session.clock.seconds;
    const values = difficulties(instance, LS_SHARE).map(
      (difficulty, type) => DUAL_SHARE * centre[type] + (1 - DUAL_SHARE) * difficulty,
    );
    const rounded = disjointBins(master.solution(), master.demand);
    const bins = firstFit(instance, values, [...fixed, ...rounded]);
    const improved = this.incumbent.offer(instance, bins, source);
    this.report(source, started, improved);
    if (patience > 0) await this.improve(instance, bins, patience, values);
  }

  private report(name: string, started: number, improved: boolean): void {
    const row = this.session.statistics.heuristics.row(name);
    row.calls++;
    row.found += Number(improved);
    row.seconds += this.session.clock.seconds - started;
  }
}

/** The whole part of an LP solution: each pattern as often as the LP uses it in full. */
export function wholeBins(solution: readonly Usage[]): Pattern[] {
  return solution.flatMap(({ pattern, amount }) =>
    new Array<Pattern>(Math.floor(amount + LP_TOLERANCE)).fill(pattern),
  );
}

/** The whole part of an LP solution, and then the most used patterns whose items are still free. */
function disjointBins(solution: readonly Usage[], demand: Int32Array): Pattern[] {
  const left = demand.slice();
  const bins = wholeBins(solution).map((pattern) => takeFrom(left, pattern));
  const fraction = ({ amount }: Usage): number => amount - Math.floor(amount + LP_TOLERANCE);
  for (const { pattern } of solution.toSorted((a, b) => fraction(b) - fraction(a))) {
    if (pattern.every((type) => left[type] > 0 || demand[type] === 0)) {
      bins.push(takeFrom(left, pattern));
    }
  }
  return bins;
}
