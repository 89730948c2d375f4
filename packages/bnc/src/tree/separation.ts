import { WorkBudget } from "@knapcut/core";
import type { Cut, Selection } from "../relaxation/cut-pool.js";
import type { ScheduledSeparator } from "./engine-plugins.js";
import { callSeparator, nodeContext } from "./plugin-calls.js";
import type { Search } from "./search.js";

/** Every violated cut, as lazy rows and `cutRounds: "all"` need. */
export const EVERY_CUT: Selection = {
  maxCuts: Infinity,
  maxEntries: Infinity,
  minEfficacy: 0,
  maxParallelism: 1,
};

/** One call gets at most this part of what is left, so that the other separators have a turn. */
const CALL_SHARE = 0.2;
const MIN_CALL_WORK = 1e5;
/** A ration that has built up is better spent on more rounds than on one long call. */
const MAX_CALL_WORK = { fixed: 3e6, perEntry: 300 };
/** A rationed separator rests once this many of its calls in a row have put no cut into the LP. */
const MAX_IDLE_CALLS = 3;

/** While the bound rises, one whose cuts cost this many times those of the cheapest sits out rounds in proportion. */
const DEAR_CUTS = 10;
const MAX_ROUNDS_OUT = 4;
/** The weight that a separator's past keeps with each call. */
const MEMORY = 0.7;

interface Entry {
  readonly separator: ScheduledSeparator;
  applied: number;
  idle: number;
  /** Its recent work and the cuts that the LP took of it, and the rounds since its last call. */
  work: number;
  cuts: number;
  roundsOut: number;
}

/** Calls separators round after round, and keeps each within its ration. */
export class Separation {
  private readonly search: Search;
  private readonly entries: Entry[];
  private readonly maxCallWork: number;

  constructor(search: Search, separators: readonly ScheduledSeparator[]) {
    const { rowIndex, numCols } = search.model;
    this.search = search;
    this.maxCallWork = MAX_CALL_WORK.fixed + MAX_CALL_WORK.perEntry * (rowIndex.length + numCols);
    this.entries = separators.map((separator) => ({
      separator,
      applied: -1,
      idle: 0,
      work: 0,
      cuts: 0,
      roundsOut: 0,
    }));
  }

  /** Fills the pool with cuts for the LP's present solution. */
  async separate(
    depth: number,
    round: number,
    exhaustive: boolean,
    isRising: boolean = false,
  ): Promise<void> {
    const { search } = this;
    const { clock, statistics } = search.session;
    const { globalLower, globalUpper } = search.domain;
    for (const entry of this.entries) {
      const { applied } = statistics.cuts.row(entry.separator.plugin.name);
      if (entry.applied >= 0) entry.cuts += applied - entry.applied;
      if (entry.roundsOut === 0) entry.idle = applied === entry.applied ? entry.idle + 1 : 0;
      entry.applied = applied;
    }
    const cheapest = Math.min(...this.entries.filter(({ cuts }) => cuts >= 1).map(priceOfCut));
    for (const entry of this.entries) {
      const { plugin } = entry.separator;
      const ration = exhaustive ? undefined : entry.separator.ration;
      if (await clock.mustStop()) return;
      const limit = ration ? Math.min(CALL_SHARE * ration.left(), this.maxCallWork) : Infinity;
      const roundsOut = Math.min(
        Math.floor(priceOfCut(entry) / (DEAR_CUTS * cheapest)),
        MAX_ROUNDS_OUT,
      );
      entry.roundsOut = ration && isRising && entry.roundsOut < roundsOut ? entry.roundsOut + 1 : 0;
      if (entry.roundsOut > 0) continue;
      if (limit < MIN_CALL_WORK || (ration && isResting(entry.idle))) continue;
      const work = new WorkBudget(limit);
      await callSeparator(
        search,
        entry.separator,
        { ...nodeContext(search, depth), round, exhaustive, work, globalLower, globalUpper },
        (cut, rank) => search.addCut(cut, plugin.name, rank),
      );
      entry.work = MEMORY * entry.work + work.spent;
      entry.cuts *= MEMORY;
      if (ration) ration.pay(work.spent);
      else search.session.work.spend(work.spent);
    }
  }

  /** The best violated cuts of the pool, which the caller must put into the LP. */
  selectCuts(rules: Selection): Cut[] {
    const { search } = this;
    const { globalLower, globalUpper } = search.domain;
    search.collectLazyRows();
    const cuts = search.pool.select(search.relaxation.x, globalLower, globalUpper, rules);
    for (const { source } of cuts) if (source) source.applied++;
    return cuts;
  }

  /** Moves them into the LP. False if there is none. */
  applyCuts(rules: Selection): boolean {
    const cuts = this.selectCuts(rules);
    this.search.relaxation.addCuts(cuts);
    return cuts.length > 0;
  }
}

function priceOfCut({ work, cuts }: Entry): number {
  return work / (1 + cuts);
}

/** An idle separator is tried again ever more rarely, at the powers of two. */
function isResting(idleCalls: number): boolean {
  return idleCalls >= MAX_IDLE_CALLS && (idleCalls & (idleCalls - 1)) !== 0;
}
