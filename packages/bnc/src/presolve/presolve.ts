import { type Implications, type Model, WorkBudget } from "@knapcut/core";
import { counting } from "../postsolve/affine-map.js";
import { chainPostsolves, identityPostsolve, type Postsolve } from "../postsolve/postsolve.js";
import type { Session } from "../session/session.js";
import { applyDraft, type Origins } from "./apply.js";
import { shiftByChoices } from "./choice-shift.js";
import { mergeCliques } from "./clique-merging.js";
import { cliquesOfRows } from "./cliques.js";
import { substituteCongruences } from "./congruences.js";
import { fixDominatedColumns } from "./dominated-columns.js";
import { Draft } from "./draft.js";
import { applyDualBounds } from "./dual-bounds.js";
import { markImpliedIntegers } from "./implied-integers.js";
import { lineariseIndicators } from "./indicators.js";
import { reduceIntegerRows } from "./integer-rows.js";
import { mergeParallelRows } from "./parallel-rows.js";
import { Prober } from "./probing.js";
import { propagateBounds } from "./propagation.js";
import { substituteScaledIntegers } from "./scaled-integers.js";
import { removeShortRows } from "./short-rows.js";
import { dropSlackSides } from "./slack-sides.js";
import { sparsifyRows } from "./sparsify.js";
import { stuffSingletons } from "./stuffing.js";
import { substituteColumns } from "./substitution.js";
import { tightenToEquations } from "./tight-rows.js";

/** What presolve may do. */
export interface PresolveSettings {
  /** Without it, the model stays as it is. */
  readonly isOn: boolean;
  /** Whether solutions that are no better than others may be dropped. Lazy rows could refuse those others. */
  readonly dropsSolutions: boolean;
  /** Whether each optimum must be found again by clamping it to the new bounds, as a debug solution is. */
  readonly keepsOptima: boolean;
  /** Whether columns may be replaced. Plugins that are shown bounds, or branch, need their own. */
  readonly substitutes: boolean;
  /** For a sub-MIP: one short pass of probing. */
  readonly isBrief: boolean;
}

export interface Presolved {
  readonly postsolve: Postsolve;
  readonly implications: Implications;
  readonly origins: Origins;
}

const MAX_ROUNDS = 15;
/** A round that changes less than this share of the rows and columns is the last of its series. */
const MIN_CHANGE_SHARE = 0.001;
/** A round that removes this share of the columns leaves short rows for the next. */
const MIN_REMOVED_SHARE = 0.01;
const MANY_FIXED_SHARE = 0.2;
const MAX_PROBING_PASSES = 3;
/** Work for one pass of probing: a fixed part and a part per non-zero. A brief one gets a share. */
const PROBING_WORK = { fixed: 8e6, perEntry: 800, briefShare: 0.1 };
/** Merging cliques gets this share of that. */
const MERGING_SHARE = 0.5;
/** Each pass takes one equation out of a row. */
const MAX_SPARSIFY_PASSES = 8;
const SPARSIFY_WORK_PER_ENTRY = 1500;
/** Work that one round costs per non-zero, row and column. */
const ROUND_WORK = 250;
const APPLY_WORK = 60;

/**
 * Shrinks and tightens a minimisation model as far as the settings allow. Every column that leaves
 * is an affine function of those that stay, so points and rows translate in both directions.
 * Returns nothing if the model is infeasible.
 */
export async function presolve(
  model: Model,
  session: Session,
  settings: PresolveSettings,
): Promise<Presolved | undefined> {
  const presolver = new Presolver(model, session, settings);
  const implications = settings.isOn ? await presolver.reduce() : undefined;
  if (presolver.infeasible) return undefined;
  const { postsolve, origins } = presolver;
  if (implications) return { postsolve, implications, origins };
  const cliques = cliquesOfRows(postsolve.model);
  return { postsolve, origins, implications: { cliques, rowCliques: cliques.length, bounds: [] } };
}

class Presolver {
  postsolve: Postsolve;
  origins: Origins;
  infeasible = false;
  private readonly session: Session;
  private readonly settings: PresolveSettings;

  constructor(model: Model, session: Session, settings: PresolveSettings) {
    this.postsolve = identityPostsolve(model);
    this.origins = counting(model.numCols + model.numRows);
    this.session = session;
    this.settings = settings;
  }

  /** Returns the implications of the final model, if the last step was to probe it. */
  async reduce(): Promise<Implications | undefined> {
    const { session } = this;
    const { isBrief, substitutes } = this.settings;
    this.removeFixedColumns();
    await this.runRounds(false);
    if (!isBrief) this.subtractEquations();
    for (let pass = isBrief ? MAX_PROBING_PASSES : 1; ; pass++) {
      await this.runRounds(true);
      if (this.mustEnd()) return undefined;
      const isLast = pass === MAX_PROBING_PASSES;
      const draft = new Draft(this.postsolve.model);
      const prober = new Prober(draft, substitutes && !isLast, session.settings.conflicts);
      const work = PROBING_WORK.fixed + PROBING_WORK.perEntry * draft.model.rowIndex.length;
      const implications = await prober.run(
        isBrief ? PROBING_WORK.briefShare * work : work,
        session.clock,
      );
      session.work.spend(prober.work.spent);
      // Rows that are merged away would be missed by the implications, so a further pass must follow.
      const before = draft.changes;
      if (!isLast && !draft.infeasible) {
        const merging = new WorkBudget(MERGING_SHARE * work);
        mergeCliques(draft, implications.cliques, merging);
        session.work.spend(merging.spent);
      }
      if (!isLast && (this.isSignificant(draft) || draft.changes > before)) {
        this.apply(draft);
        continue;
      }
      // Only the bounds are taken over, so the columns keep the numbers that the implications use.
      this.infeasible = draft.infeasible;
      this.postsolve = { ...this.postsolve, model: draft.model };
      return implications;
    }
  }

  /** A sub-MIP or a restart begins with many, which every step would otherwise have to pass over. */
  private removeFixedColumns(): void {
    const { model } = this.postsolve;
    const fixed = model.colLower.reduce(
      (count, lower, j) => count + (lower === model.colUpper[j] ? 1 : 0),
      0,
    );
    if (fixed <= MANY_FIXED_SHARE * model.numCols) return;
    this.session.work.spend(APPLY_WORK * (model.numCols + model.rowIndex.length));
    this.apply(new Draft(model));
  }

  private subtractEquations(): void {
    const work = new WorkBudget(SPARSIFY_WORK_PER_ENTRY * this.postsolve.model.rowIndex.length);
    for (let pass = 0; pass < MAX_SPARSIFY_PASSES && !this.mustEnd(); pass++) {
      const draft = new Draft(this.postsolve.model);
      sparsifyRows(draft, work);
      if (draft.changes === 0) break;
      work.spend(APPLY_WORK * draft.model.rowIndex.length);
      this.apply(draft);
    }
    this.session.work.spend(work.spent);
    if (this.mustEnd()) return;
    const draft = new Draft(this.postsolve.model);
    shiftByChoices(draft);
    if (draft.changes > 0) this.apply(draft);
  }

  private async runRounds(withContinuousBounds: boolean): Promise<void> {
    const { clock, work } = this.session;
    const { dropsSolutions, keepsOptima, substitutes } = this.settings;
    const steps: ((draft: Draft) => void)[] = [
      (draft) => propagateBounds(draft, work, withContinuousBounds),
      removeShortRows,
      reduceIntegerRows,
      dropSlackSides,
      mergeParallelRows,
      (draft) => markImpliedIntegers(draft, dropsSolutions && substitutes),
      ...(dropsSolutions ? [applyDualBounds, stuffSingletons] : []),
      ...(dropsSolutions && !keepsOptima ? [fixDominatedColumns] : []),
      ...(dropsSolutions && substitutes
        ? [(draft: Draft) => tightenToEquations(draft, !keepsOptima)]
        : []),
      ...(substitutes ? [substituteColumns, substituteCongruences] : []),
      ...(substitutes && dropsSolutions ? [substituteScaledIntegers] : []),
      lineariseIndicators,
    ];
    for (let round = 0; round < MAX_ROUNDS && !this.mustEnd(); round++) {
      const draft = new Draft(this.postsolve.model);
      const { numRows, numCols, rowIndex } = draft.model;
      work.spend(ROUND_WORK * (numRows + numCols + rowIndex.length));
      for (const step of steps) {
        if (await clock.mustStop()) return;
        if (!draft.infeasible) step(draft);
      }
      if (await clock.mustStop()) return;
      this.apply(draft);
      // Substitutions leave bounds behind as rows, and fixed columns leave short rows, to tidy up.
      const leftLooseEnds =
        draft.substitutions.size > 0 ||
        this.postsolve.model.numCols < (1 - MIN_REMOVED_SHARE) * numCols;
      if (!this.isSignificant(draft) && !leftLooseEnds) return;
    }
  }

  private apply(draft: Draft): void {
    if (draft.infeasible) this.infeasible = true;
    else if (draft.changes > 0 || draft.model.cost.some((_, j) => draft.leaves(j))) {
      const applied = applyDraft(draft);
      this.postsolve = chainPostsolves(this.postsolve, applied);
      this.origins = applied.origins.map((origin) => this.origins[origin] ?? -1);
    } else this.postsolve = { ...this.postsolve, model: draft.model };
  }

  private isSignificant({ changes, model }: Draft): boolean {
    return changes > MIN_CHANGE_SHARE * (model.numRows + model.numCols);
  }

  private mustEnd(): boolean {
    return this.infeasible || this.session.clock.stopped();
  }
}
