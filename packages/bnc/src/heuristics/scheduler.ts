import type { PluginOutcome, WorkBudget } from "@knapcut/core";
import { Ration } from "../session/ration.js";
import type { EngineHeuristic, EngineHeuristicContext } from "../tree/engine-plugins.js";

/** A heuristic that stops by itself once the account's work reaches `workLimit`. */
export interface CostlyHeuristic {
  readonly name: string;
  /** Whether it has a use only before, or only after, the first solution is known. */
  readonly needs?: "no-solution" | "solution";
  /** The least work for a call: in all, as a multiple of what the first LP took to reach, and as a share of all so far. */
  readonly call: { readonly work: number; readonly firstLps: number; readonly share?: number };
  /** How much sooner than others it gets a turn, once there is a solution to improve. @default 1 */
  readonly promise?: number;
  run(context: EngineHeuristicContext, workLimit: number): Promise<PluginOutcome>;
}

const RATION = { free: 5e6, share: 0.06 };
/** At a root, where a solution does most good, the share is this many times as large. */
const ROOT_REWARD = 2.5;
/** It grows up to so many times while the heuristics succeed, and while no solution is known. */
const MAX_REWARD = 6;
const NO_SOLUTION_REWARD = 8;
/** A tree whose bound is stuck is more likely to be ended by a solution, so they get this many times as much. */
const STUCK_REWARD = 6;
/** Once there is a solution, a call waits until the ration covers this share of it. */
const MIN_COVER = 0.5;
/** The weight of the last call in the running rate of success. */
const RECENCY = 0.2;
/** In a long solve, a call may by default take this share of all the work so far. */
const LONG_CALL_SHARE = 0.04;
/** One that does not apply is charged this share of a call, so that the turn passes on. */
const IDLE_CHARGE = 0.2;
/** A heuristic is priced as if it had spent this share of a call already. */
const PRIOR_CHARGE = 0.5;
/** A success leaves this share of what it has spent on its record. */
const CHARGE_AFTER_SUCCESS = 0.3;
/** One that need not wait for the ration loses that right once it has spent this many calls in vain. */
const MAX_VAIN_CALLS = 2;
/** What led up to the first LP counts with it, up to this multiple of the LP alone. */
const SETUP_ALLOWANCE = 1.5;
/** In the tree, they are considered at every so many nodes. */
const FREQUENCY = 3;

interface Results {
  spent: number;
  successes: number;
}

/**
 * Shares work among the costly heuristics of one run, across its restarts. While the ration lasts,
 * the turn goes to the one that has cost least for what it has found.
 */
export class HeuristicScheduler {
  private readonly account: WorkBudget;
  private readonly ration: Ration;
  private readonly records = new Map<string, Results>();
  private successRate = 0.3;
  private hasSolution = false;
  private firstLpWork: number | undefined;

  constructor(account: WorkBudget) {
    this.account = account;
    this.ration = new Ration(account, RATION);
  }

  /** One call, whatever is left of the ration. */
  once(heuristic: CostlyHeuristic): EngineHeuristic {
    return {
      name: heuristic.name,
      run: (context) => this.call(heuristic, context),
    };
  }

  /** The same, unless it has been failing. */
  *whilePromising(heuristic: CostlyHeuristic | undefined): Generator<EngineHeuristic> {
    const spent = (heuristic && this.records.get(heuristic.name)?.spent) ?? 0;
    if (heuristic && spent < MAX_VAIN_CALLS * this.allowance(heuristic)) yield this.once(heuristic);
  }

  /** Each in turn at most `rounds` times. */
  *atRoot(heuristics: readonly CostlyHeuristic[], rounds: number): Generator<EngineHeuristic> {
    let left = heuristics.flatMap((heuristic) => Array<CostlyHeuristic>(rounds).fill(heuristic));
    for (let next = this.choose(left, ROOT_REWARD); next; next = this.choose(left, ROOT_REWARD)) {
      left = left.toSpliced(left.indexOf(next), 1);
      yield this.once(next);
    }
  }

  /** The same, for as long as no solution is known. */
  *untilSolution(heuristics: readonly CostlyHeuristic[]): Generator<EngineHeuristic> {
    for (const heuristic of this.atRoot(heuristics, 1)) {
      if (this.hasSolution) return;
      yield heuristic;
    }
  }

  inTree(heuristics: readonly CostlyHeuristic[], isStuck: () => boolean): EngineHeuristic[] {
    return heuristics.map((heuristic) => ({
      name: heuristic.name,
      frequency: FREQUENCY,
      needsGoodNode: true,
      run: (context) => {
        this.hasSolution = context.cutoff() < Infinity;
        return this.choose(heuristics, isStuck() ? STUCK_REWARD : 1) === heuristic
          ? this.call(heuristic, context)
          : "skipped";
      },
    }));
  }

  private choose(
    heuristics: readonly CostlyHeuristic[],
    bonus: number,
  ): CostlyHeuristic | undefined {
    const earned = this.hasSolution ? 1 + (MAX_REWARD - 1) * this.successRate : NO_SOLUTION_REWARD;
    const left = this.ration.left(bonus * earned);
    if (left <= 0) return undefined;
    let best: CostlyHeuristic | undefined;
    for (const heuristic of heuristics) {
      if (heuristic.needs === (this.hasSolution ? "no-solution" : "solution")) continue;
      if (!best || this.price(heuristic) < this.price(best)) best = heuristic;
    }
    return best && this.hasSolution && left < MIN_COVER * this.allowance(best) ? undefined : best;
  }

  private price(heuristic: CostlyHeuristic): number {
    const { spent = 0, successes = 0 } = this.records.get(heuristic.name) ?? {};
    const promise = this.hasSolution ? (heuristic.promise ?? 1) : 1;
    return (
      (spent / this.allowance(heuristic) + PRIOR_CHARGE) / (promise * Math.sqrt(1 + successes))
    );
  }

  private allowance({ call }: CostlyHeuristic): number {
    const { spent } = this.account;
    return Math.max(
      call.work,
      call.firstLps * (this.firstLpWork ?? 0),
      (call.share ?? LONG_CALL_SHARE) * spent,
    );
  }

  private async call(
    heuristic: CostlyHeuristic,
    context: EngineHeuristicContext,
  ): Promise<PluginOutcome> {
    const { account, ration } = this;
    this.firstLpWork ??= Math.min(account.spent, SETUP_ALLOWANCE * context.probe.firstLpWork);
    const before = { work: account.spent, cutoff: context.cutoff() };
    const allowance = this.allowance(heuristic);
    const outcome = await ration.draw(() =>
      heuristic.run(context, Math.min(account.spent + allowance, account.limit)),
    );
    const success = context.cutoff() < before.cutoff ? 1 : 0;
    const record = this.records.get(heuristic.name) ?? { spent: 0, successes: 0 };
    record.spent += Math.max(account.spent - before.work, IDLE_CHARGE * allowance);
    record.spent *= success ? CHARGE_AFTER_SUCCESS : 1;
    record.successes += success;
    this.records.set(heuristic.name, record);
    if (outcome !== "skipped") this.successRate += RECENCY * (success - this.successRate);
    this.hasSolution = context.cutoff() < Infinity;
    return outcome;
  }
}
