import {
  FEASIBILITY_TOLERANCE,
  type Implications,
  INTEGRALITY_TOLERANCE,
  type LpStatus,
  type Model,
  packRows,
  type Row,
  type SparseRow,
  toSparseRow,
} from "@knapcut/core";
import { CliquePropagator } from "../domain/clique-propagator.js";
import type { Conflict } from "../domain/conflict-pool.js";
import { Domain } from "../domain/domain.js";
import { rowsWithObjective } from "../domain/objective-row.js";
import { type OrderedSet, orderedSets } from "../domain/ordered-sets.js";
import { RowPropagator } from "../domain/row-propagator.js";
import { SetPropagator } from "../domain/set-propagator.js";
import { applyMap, counting } from "../postsolve/affine-map.js";
import { type Postsolve, restrictPoint } from "../postsolve/postsolve.js";
import { Rewriter } from "../postsolve/rewriter.js";
import { type Cut, CutPool, type CutRank } from "../relaxation/cut-pool.js";
import { Relaxation } from "../relaxation/relaxation.js";
import type { Session } from "../session/session.js";
import { DebugSolution } from "../solutions/debug-solution.js";
import type { OfferOutcome } from "../solutions/gate.js";
import { ObjectiveLattice } from "../solutions/objective-lattice.js";
import { Learning } from "./learning.js";
import { emptyPseudocosts, type PseudocostData, Pseudocosts } from "./pseudocosts.js";
import type { Run } from "./run.js";

/** All that a search starts from. Plain data, so a restart can rework it and a thread can get it. */
export interface SearchInput {
  /** The model to search, as a stand-in for the normal form. */
  readonly postsolve: Postsolve;
  readonly implications: Implications;
  /** Valid `≤` rows to begin with. */
  readonly cuts: readonly SparseRow[];
  /** A hint for the first LP: the status of each column, row and cut. It need not be a true basis. */
  readonly statuses?: Uint8Array;
  readonly pseudocosts?: PseudocostData;
  readonly debugSolution?: Float64Array;
}

/** Longer cuts seldom imply a bound, and slow every change of their columns. */
const MAX_PROPAGATED_CUT = 100;

/** The state of branch-and-cut on one presolved model: its bounds, its LP, its cuts and its cutoff. */
export class Search {
  readonly run: Run;
  readonly session: Session;
  readonly postsolve: Postsolve;
  readonly model: Model;
  readonly implications: Implications;
  readonly integerColumns: Int32Array;
  readonly sets: readonly OrderedSet[];
  readonly lattice: ObjectiveLattice;
  /** Its global bounds hold for every solution better than the incumbent. */
  readonly domain: Domain;
  readonly relaxation: Relaxation;
  readonly pool: CutPool;
  readonly pseudocosts: Pseudocosts;
  readonly debug: DebugSolution | undefined;
  /** Rewrites rows over the normal form's variables into this model's. */
  readonly rewriter: Rewriter;
  readonly learning: Learning | undefined;
  private readonly rows: RowPropagator;
  private isRefuted = false;
  private lazyRowsSeen = 0;
  private restricted: { from: Float64Array; x: Float64Array } | undefined;

  constructor(run: Run, input: SearchInput) {
    const { session, gate } = run;
    const { model, expand } = input.postsolve;
    const { cliques, rowCliques } = input.implications;
    const domain = new Domain(model, session.work);
    this.run = run;
    this.session = session;
    this.postsolve = input.postsolve;
    this.model = model;
    this.implications = input.implications;
    this.domain = domain;
    this.integerColumns = counting(model.numCols).filter((j) => domain.isInteger[j] === 1);
    this.lattice = new ObjectiveLattice(model, gate.form.model.objectiveOffset);
    this.debug = input.debugSolution && new DebugSolution(model, input.debugSolution, gate);
    this.pool = new CutPool(session.work);
    this.pseudocosts = new Pseudocosts(input.pseudocosts ?? emptyPseudocosts(model.numCols));
    this.rewriter = new Rewriter(expand, model);
    // The objective is the last row, so that the cutoff propagates like any other side.
    this.rows = new RowPropagator(domain, rowsWithObjective(model));
    this.sets = orderedSets(model);
    if (this.sets.length > 0) new SetPropagator(domain, this.sets);
    if (cliques.length > rowCliques) new CliquePropagator(domain, cliques.slice(rowCliques));
    if (session.settings.conflicts) {
      const row = () => session.statistics.search.row("conflicts");
      this.learning = new Learning(domain, row, (conflict) => this.noteConflict(conflict));
    }
    this.relaxation = new Relaxation(model, domain, session);
    for (const { columns } of this.sets)
      for (const j of columns) this.relaxation.followsNode[j] = 1;
    const cuts = input.cuts.map((cut) => this.pool.add(toSparseRow(cut)));
    this.relaxation.addCuts([...new Set(cuts)]);
    if (input.statuses) {
      this.relaxation.setBasis({
        columns: input.statuses.subarray(0, model.numCols),
        rows: input.statuses.subarray(model.numCols),
        cuts,
      });
    }
  }

  /** True once nothing is left to look for: there is no better solution, or the search must start anew. */
  get isOver(): boolean {
    return this.isRefuted || this.run.gate.isStale;
  }

  /** Whether conflicts have been learnt that change the global bounds. */
  get hasGlobalConflicts(): boolean {
    return this.learning?.pool.hasUnits ?? false;
  }

  /** A node whose bound exceeds this holds no better solution. */
  cutoff(): number {
    return this.lattice.cutoff(this.run.gate.objective);
  }

  /** The best solution's counterpart here. Fixings may have made it infeasible: use it as a guide. */
  get incumbent(): Float64Array | undefined {
    const from = this.run.gate.x;
    if (from && from !== this.restricted?.from) {
      this.restricted = { from, x: restrictPoint(this.postsolve, from) };
    }
    return this.restricted?.x;
  }

  /** The counterpart in the normal form of a point of this model, with its integers rounded. */
  expand(x: ArrayLike<number>): Float64Array {
    const rounded = Float64Array.from(x);
    for (const j of this.integerColumns) rounded[j] = Math.round(rounded[j]);
    return applyMap(this.postsolve.expand, rounded);
  }

  /** Offers a point of this model as the best solution. */
  offer(x: ArrayLike<number>, source: string): OfferOutcome {
    return this.run.gate.offer(this.expand(x), this.run.creditedTo ?? source);
  }

  fractionalColumns(x: Float64Array): number[] {
    const { integerColumns, domain } = this;
    const fractional: number[] = [];
    for (let k = 0; k < integerColumns.length; k++) {
      const j = integerColumns[k];
      const inside = x[j] > domain.lower[j] && x[j] < domain.upper[j];
      if (inside && Math.abs(x[j] - Math.round(x[j])) > INTEGRALITY_TOLERANCE) fractional.push(j);
    }
    return fractional;
  }

  /** Propagates everything, the cutoff included. False if the node holds no better solution. */
  propagate(): boolean {
    const { domain, model } = this;
    this.rows.lowerSide(model.numRows, this.cutoff() - model.objectiveOffset);
    if (domain.propagate()) return !this.isOver;
    this.learning?.learn(() => domain.explainFailure());
    return false;
  }

  /** From now on the cuts that are in the LP propagate too. The domain must be at its global bounds. */
  propagateCuts(): void {
    const short = this.relaxation.cuts.filter((cut) => cut.indices.length <= MAX_PROPAGATED_CUT);
    if (short.length > 0) new RowPropagator(this.domain, packRows(short));
  }

  /** Solves the LP within the node's bounds, stopping early at the cutoff. */
  async solveLp(iterations?: number): Promise<LpStatus> {
    const cutoff = this.cutoff();
    const status = await this.relaxation.solve(cutoff, iterations);
    if (status === "infeasible" || status === "cutoff") {
      this.learning?.learn(() => this.relaxation.explain(status, cutoff));
    }
    return status;
  }

  /** After a successful {@link propagate}: declares the domain's bounds valid for the whole tree. */
  commitGlobalBounds(): void {
    const { domain, debug } = this;
    domain.commit();
    if (debug?.isWithin(domain.lower, domain.upper) === false) debug.discard("a global fixing");
  }

  /** Records that there is no better solution at all. */
  refute(culprit: string): void {
    this.debug?.discard(culprit);
    this.isRefuted = true;
  }

  /** The share of the integer columns that are fixed for the whole tree. */
  fixedShare(): number {
    const { globalLower, globalUpper } = this.domain;
    let fixed = 0;
    for (const j of this.integerColumns) if (globalLower[j] === globalUpper[j]) fixed++;
    return fixed / Math.max(1, this.integerColumns.length);
  }

  /** Puts a valid row into the pool, one cut per finite side, and returns those. */
  addCut(given: Row, source: string, rank: CutRank): Cut[] {
    const row = toSparseRow(given);
    const { indices, values, lower, upper } = row;
    const { globalLower, globalUpper } = this.domain;
    if (this.debug?.isWithin(globalLower, globalUpper)) this.debug.checkCut(row, source);
    if (indices.length === 0) {
      if (Math.max(lower, -upper) > FEASIBILITY_TOLERANCE) this.refute(`a cut from "${source}"`);
      return [];
    }
    const statistics = this.session.statistics.cuts.row(source);
    const cuts = upper < Infinity ? [this.pool.add(row, statistics, rank)] : [];
    if (lower > -Infinity) {
      const negated = { indices, values: values.map((value) => -value), lower, upper: -lower };
      cuts.push(this.pool.add(negated, statistics, rank));
    }
    return cuts;
  }

  /** Moves the rows that lazy constraints have produced since the last call into the pool. */
  collectLazyRows(): void {
    const { known } = this.run.gate.lazy;
    for (; this.lazyRowsSeen < known.length; this.lazyRowsSeen++) {
      const { row, source } = known[this.lazyRowsSeen];
      this.addCut(this.rewriter.row(row), source, "lazy");
    }
  }

  /** Tells the session that no solution still to be found is below `bound`. */
  reportBound(bound: number): void {
    const { gate } = this.run;
    if (!gate.isStale) this.session.raiseBound(this.lattice.roundUp(bound) / gate.form.scale);
  }

  dispose(): void {
    this.relaxation.dispose();
  }

  private noteConflict(conflict: Conflict): void {
    this.debug?.checkConflict(conflict.bounds, conflict.values);
    this.pseudocosts.recordConflict(conflict.bounds);
  }
}
