import {
  type Basis,
  type ExactSolution,
  exactSize,
  type LpStatus,
  type LpView,
  type Model,
  modelRows,
  optimalityGap,
  rowActivity,
  type SparseRow,
  solveInSlices,
  sumError,
} from "@knapcut/core";
import type { Session } from "../session/session.js";
import { ExactFallback, TINY_LP } from "./exact-fallback.js";
import { type Bounds, type DualBound, LpProver } from "./lp-proof.js";
import { steepestRay } from "./recession.js";
import { cautiouslyScaledLp, type NodeLp, ScaledLp } from "./scaled-lp.js";
import { geometricScaling } from "./scaling.js";
import { solveStalledLp } from "./stalling.js";

/** Work for calling HiGHS and for one pivot: a fixed part, and parts per vector and non-zero. */
const SOLVE_WORK = { fixed: 40_000, perVector: 140, perEntry: 6 };
const PIVOT_WORK = { fixed: 4_000, perVector: 6, perEntry: 0.5 };
/**
 * Perturbed costs have an optimum of their own, which a degenerate LP takes many pivots to reach
 * again at every solve. So a warm start does without them for this many iterations.
 */
const UNPERTURBED = { fixed: 500, perRow: 0.5 };
/** It has stalled once it has taken so many times as many again with them. */
const STALL_FACTOR = 2;
/** A proof that loses more than this share of the LP's value shows that the LP is not solved. */
const MAX_PROOF_LOSS = 1e-6;
/** Entries of a ray below this share of the largest are noise from the factorisation. */
const RAY_NOISE = 1e-14;

const NONE = new Float64Array(0);

/**
 * An LP whose answers are proved from the data. HiGHS gives a hint; if that proves nothing, it is
 * asked again in other ways, and a small LP is solved exactly. What is left unproved is `"failed"`.
 */
export class ProvedLp implements LpView {
  /** Replaced, never changed in place, since others may hold on to it. */
  rows: readonly SparseRow[];
  solves = 0;
  /** What the first of them took. */
  firstWork = 0;
  /** What the last solve proved, if it ended `"optimal"` or `"cutoff"`. Copy it to keep it. */
  proved: DualBound = { bound: -Infinity, reducedCost: NONE, anchor: NONE };
  /** After `"unbounded"`: a checked direction in which the objective falls. */
  ray: Float64Array = NONE;
  readonly model: Model;
  protected readonly session: Session;
  protected readonly prover: LpProver;
  /** Set while the last answer is the exact solver's. */
  protected exact: ExactSolution | undefined;
  private loaded: NodeLp | undefined;
  private readonly bounds: Bounds;
  /** The bounds that HiGHS has, which may be looser. */
  private readonly sent: Bounds;
  private readonly fallback: ExactFallback;
  private readonly isTiny: boolean;
  private isRescaled = false;
  /** Whether HiGHS called its last point optimal. Even unproved, that is a point to branch on. */
  private hasPoint = false;

  /** `bounds` lie within the model's, and are read afresh for each proof. */
  constructor(model: Model, bounds: Bounds, session: Session) {
    this.model = model;
    this.bounds = bounds;
    this.session = session;
    this.sent = { lower: model.colLower.slice(), upper: model.colUpper.slice() };
    this.rows = modelRows(model);
    this.fallback = new ExactFallback(session);
    this.isTiny = exactSize({ cost: model.cost, ...this.sent, rows: this.rows }) <= TINY_LP;
    this.prover = new LpProver(model, bounds);
    this.prover.isStrict = this.isTiny;
  }

  /** Loaded at first need, so that a large model's search can pause between setting up and loading. */
  protected get lp(): NodeLp {
    this.loaded ??= cautiouslyScaledLp(this.session.lps, this.model, this.rows);
    return this.loaded;
  }

  get objective(): number {
    return (this.exact ?? this.lp).objective;
  }

  /** The LP's value with the objective's constant. Prune on `proved`, never on this. */
  get value(): number {
    return this.objective + this.model.objectiveOffset;
  }

  get x(): Float64Array {
    return (this.exact ?? this.lp).x;
  }

  get reducedCost(): Float64Array {
    return this.proved.reducedCost;
  }

  get rowActivity(): Float64Array {
    const { exact } = this;
    return exact
      ? Float64Array.from(this.rows, (row) => rowActivity(row, exact.x))
      : this.lp.rowActivity;
  }

  get rowDual(): Float64Array {
    return (this.exact ?? this.lp).rowDual;
  }

  /** The work of a call that makes no pivot. */
  get callWork(): number {
    return this.workOf();
  }

  /** The work that one more pivot would take. */
  get pivotWork(): number {
    return this.workOf(PIVOT_WORK);
  }

  basicVariables(): Int32Array {
    return this.lp.basicVariables();
  }

  basisInverseRow(position: number): Float64Array {
    return this.lp.basisInverseRow(position);
  }

  getBasis(): Basis {
    return this.lp.getBasis();
  }

  /**
   * `cutoff` includes the objective's constant. With a limit on `iterations` the solve is a probe:
   * what it claims is proved all the same, but no second attempt is made.
   */
  async solve(cutoff: number, iterations: number = Infinity): Promise<LpStatus> {
    // A faint rate may be that of a ray, so the first solve makes every attempt to find that out.
    this.prover.hasHorizon = this.solves > 0;
    let status = await this.attempt(cutoff, iterations);
    if (status !== "doubtful") return status;
    if (iterations < Infinity) return "failed";
    if (this.isTiny) return (await this.solveExactly(cutoff)) ?? this.withoutProof();
    status = await this.attemptFinely(cutoff);
    if (status === "doubtful" && this.hasPoint && this.proved.bound > -Infinity) return "optimal";
    if (status === "doubtful") {
      // The rounding errors of a warm start can make a thin LP look infeasible.
      this.lp.forgetBasis();
      status = await this.attempt(cutoff);
    }
    if (status === "doubtful" && this.rescale()) status = await this.attemptFinely(cutoff);
    return status !== "doubtful"
      ? status
      : ((await this.solveExactly(cutoff)) ?? this.withoutProof());
  }

  /** Solves the same LP more accurately, for a point that looked like a solution and settled nothing. */
  async sharpen(cutoff: number): Promise<LpStatus> {
    if (this.exact) return "optimal";
    const status = this.isTiny ? await this.solveExactly(cutoff) : await this.attemptFinely(cutoff);
    return status && status !== "doubtful" ? status : this.solve(cutoff);
  }

  /** The exact answer; nothing if the LP is beyond that. */
  async solveExactly(cutoff: number): Promise<LpStatus | undefined> {
    const { cost, objectiveOffset } = this.model;
    const { lower, upper } = this.bounds;
    const exact = await this.fallback.solve(
      { cost, lower, upper, rows: this.rows },
      this.lp.getBasis(),
    );
    if (!exact) return this.session.clock.stopped() ? "time-limit" : undefined;
    this.exact = exact;
    this.ray = exact.ray;
    if (exact.status !== "optimal") return exact.status;
    const bound = exact.objective - sumError(0, Math.abs(exact.objective)) + objectiveOffset;
    this.proved = { bound, reducedCost: exact.reducedCost, anchor: exact.x };
    return bound > cutoff ? "cutoff" : "optimal";
  }

  dispose(): void {
    this.loaded?.dispose();
  }

  protected sendBounds(column: number, lower: number, upper: number): void {
    if (lower === this.sent.lower[column] && upper === this.sent.upper[column]) return;
    this.sent.lower[column] = lower;
    this.sent.upper[column] = upper;
    this.lp.setColBounds(column, lower, upper);
  }

  protected workOf({ fixed, perVector, perEntry }: typeof SOLVE_WORK = SOLVE_WORK): number {
    return (
      fixed + perVector * (this.rows.length + this.model.numCols) + perEntry * this.lp.numEntries
    );
  }

  protected async run(cutoff: number, iterations: number): Promise<LpStatus> {
    const { clock, statistics, work } = this.session;
    const before = this.lp.iterations;
    this.exact = undefined;
    this.solves++;
    const unperturbed =
      this.solves === 1
        ? 0
        : Math.min(iterations, UNPERTURBED.fixed + UNPERTURBED.perRow * this.rows.length);
    let status: LpStatus = "iteration-limit";
    if (unperturbed > 0) {
      this.lp.setPerturbation(false);
      status = await solveInSlices(this.lp, clock, { cutoff, iterations: unperturbed });
    }
    if (status === "iteration-limit" && iterations > unperturbed) {
      const mayStall = unperturbed > 0 && iterations === Infinity;
      const perturbed = mayStall ? STALL_FACTOR * unperturbed : iterations - unperturbed;
      this.lp.setPerturbation(true);
      status = await solveInSlices(this.lp, clock, { cutoff, iterations: perturbed });
      if (mayStall && status === "iteration-limit")
        status = await solveStalledLp(this.lp, this.model.cost, this.sent, this.session);
    }
    const pivots = this.lp.iterations - before;
    statistics.lpIterations += pivots;
    const spent = this.workOf() + pivots * this.pivotWork;
    work.spend(spent);
    if (this.solves === 1) this.firstWork = spent;
    return status;
  }

  private async attempt(
    cutoff: number,
    iterations: number = Infinity,
  ): Promise<LpStatus | "doubtful"> {
    let status = await this.run(cutoff - this.model.objectiveOffset, iterations);
    if (status === "cutoff") {
      if (this.prove() > cutoff) return status;
      status = await this.run(Infinity, iterations);
    }
    this.hasPoint = status === "optimal";
    if (status === "optimal") {
      const bound = this.prove();
      if (bound > cutoff) return "cutoff";
      const loss = this.value - bound;
      const isClose = loss <= optimalityGap(0) + MAX_PROOF_LOSS * Math.abs(this.objective);
      return iterations < Infinity || (isClose && this.value <= cutoff) ? status : "doubtful";
    }
    if (status === "infeasible") return this.provesInfeasible() ? status : "doubtful";
    if (status === "unbounded") {
      if (this.isTiny) return "doubtful";
      if (this.provesUnbounded(this.lp.primalRay())) return status;
      const ray = await steepestRay(this.model.cost, this.bounds, this.rows, this.session);
      return this.provesUnbounded(ray) ? status : "doubtful";
    }
    return status === "failed" ? "doubtful" : status;
  }

  private async attemptFinely(cutoff: number): Promise<LpStatus | "doubtful"> {
    this.lp.setTolerances("finest", "finest");
    const status = await this.attempt(cutoff);
    this.lp.setTolerances("usual", "usual");
    return status;
  }

  private withoutProof(): LpStatus {
    return this.hasPoint ? "optimal" : "failed";
  }

  /** Loads the LP again, scaled throughout. False if that has been done before. */
  private rescale(): boolean {
    if (this.isRescaled) return false;
    this.isRescaled = true;
    const { model, rows, sent } = this;
    this.lp.dispose();
    const data = { ...model, colLower: sent.lower, colUpper: sent.upper };
    this.loaded = new ScaledLp(this.session.lps, data, rows, geometricScaling(model, rows));
    return true;
  }

  private prove(): number {
    this.proved = this.prover.dualBound(this.rows, this.lp.rowDual, this.lp.x);
    return this.proved.bound;
  }

  private provesInfeasible(): boolean {
    const ray = this.model.numCols > 0 ? this.lp.dualRay() : undefined;
    return ray !== undefined && this.prover.provesInfeasible(this.rows, ray);
  }

  private provesUnbounded(ray: Float64Array | undefined): boolean {
    if (!ray) return false;
    const noise = RAY_NOISE * ray.reduce((most, step) => Math.max(most, Math.abs(step)), 0);
    this.ray = ray.map((step) => (Math.abs(step) > noise ? step : 0));
    return this.prover.provesUnbounded(this.rows, this.ray);
  }
}
