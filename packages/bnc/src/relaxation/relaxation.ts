import { type Basis, BasisStatus, type LpStatus, type Model } from "@knapcut/core";
import type { Domain } from "../domain/domain.js";
import { LinearCauses } from "../domain/linear-causes.js";
import type { Session } from "../session/session.js";
import type { Cut } from "./cut-pool.js";
import { ProvedLp } from "./proved-lp.js";

/** A basis, with the cuts that the LP had then, so that it outlives changes to them. */
export interface WarmStart extends Basis {
  readonly cuts: readonly Cut[];
}

export function tightCutsOf({ rows, cuts }: WarmStart): Cut[] {
  return cuts.filter((_, k) => rows[rows.length - cuts.length + k] !== BasisStatus.basic);
}

/** A cut with a dual value below this does nothing for the bound. */
const BINDING_DUAL = 1e-9;
/** The rest of a proof's surplus is kept for the rounding of its explanation. */
const SURPLUS_SHARE = 0.999;
/** A new basis must be factorised, which costs about this many calls without a pivot. */
const BASIS_WORK = 2;
const CHEAP_BASIS_ROWS = 300;
/** A cut that was asked for stays through jumps until it has been slack at more nodes than this. */
const MAX_WANTED_AGE = 15;

/** The LP of the node at hand: the model's rows and the cuts, within the domain's bounds. */
export class Relaxation extends ProvedLp {
  /**
   * 1 for the columns whose bounds at a node go into the LP. Those of other continuous columns follow
   * from the rows and would only add degeneracy, so the LP gets their global bounds.
   */
  readonly followsNode: Uint8Array;
  /** The rows after the model's. Replaced, never changed in place, since warm starts refer to it. */
  cuts: readonly Cut[] = [];
  private readonly domain: Domain;
  private readonly causes: LinearCauses;

  constructor(model: Model, domain: Domain, session: Session) {
    super(model, domain, session);
    this.domain = domain;
    this.followsNode = domain.isInteger.slice();
    this.causes = new LinearCauses(domain);
  }

  /** HiGHS works out a weight for every row of a new basis, which outweighs a few more pivots. */
  get isBasisCostly(): boolean {
    return this.rows.length > CHEAP_BASIS_ROWS;
  }

  override getBasis(): WarmStart {
    const { columns, rows } = super.getBasis();
    return { columns, rows, cuts: this.cuts };
  }

  setBasis(start: WarmStart): void {
    this.sendMovedBounds();
    this.lp.setBasis({ columns: start.columns, rows: this.rowStatuses(start) });
    this.session.work.spend(BASIS_WORK * this.workOf());
  }

  /**
   * Takes up a basis from another part of the tree, with the cuts that were tight in it. Without
   * one of them it would be no basis, and others would slow the pivots.
   */
  moveTo(start: WarmStart): void {
    const tight = tightCutsOf(start);
    const stays = new Set(tight);
    this.removeCuts(
      (cut) => !stays.has(cut) && (cut.rank === "optional" || cut.age > MAX_WANTED_AGE),
    );
    this.addCuts(tight.filter(({ inLp }) => !inLp));
    this.setBasis(start);
  }

  /**
   * After `"infeasible"` or `"cutoff"`: changes on the trail that are enough for the proof. The
   * multipliers hold for any bounds, so it still stands without those that add too little to it.
   */
  explain(status: "infeasible" | "cutoff", cutoff: number): number[] | undefined {
    if (this.exact) return undefined;
    const { trail, globalLower, globalUpper } = this.domain;
    for (let position = 0; position < trail.size; position++) {
      const bound = trail.bound[position];
      if (trail.latest[bound] !== position) continue;
      const j = bound >> 1;
      const rate = this.prover.sensitivity(j, (bound & 1) === 1, globalUpper[j] - globalLower[j]);
      if (rate > 0) this.causes.add(position, rate);
    }
    const causes: number[] = [];
    const surplus = status === "cutoff" ? this.proved.bound - cutoff : this.prover.excess;
    this.causes.select(SURPLUS_SHARE * surplus, causes);
    return causes;
  }

  protected override run(cutoff: number, iterations: number): Promise<LpStatus> {
    this.sendMovedBounds();
    return super.run(cutoff, iterations);
  }

  private sendMovedBounds(): void {
    const { moved, lower, upper, globalLower, globalUpper } = this.domain;
    for (let k = 0; k < moved.size; k++) {
      const j = moved.members[k];
      if (this.followsNode[j] === 1) this.sendBounds(j, lower[j], upper[j]);
      else this.sendBounds(j, globalLower[j], globalUpper[j]);
    }
    moved.clear();
  }

  addCuts(cuts: readonly Cut[]): void {
    if (cuts.length === 0) return;
    for (const cut of cuts) {
      cut.inLp = true;
      cut.age = 0;
    }
    this.lp.addRows(cuts);
    this.rows = this.rows.concat(cuts);
    this.cuts = this.cuts.concat(cuts);
  }

  /** After an optimal solve: cuts that do not hold the bound up grow older. */
  ageCuts(): void {
    const { rowDual, rows } = this;
    for (let i = this.model.numRows; i < rows.length; i++) {
      const cut = rows[i] as Cut;
      cut.age = Math.abs(rowDual[i]) > BINDING_DUAL ? 0 : cut.age + 1;
    }
  }

  /** Returns cuts older than `maxAge` to the pool. Only basic slacks go, so the basis stays optimal. */
  removeOldCuts(maxAge: number): boolean {
    if (!this.cuts.some((cut) => cut.age > maxAge)) return false;
    const status = this.getBasis().rows;
    return this.removeCuts((cut, row) => cut.age > maxAge && status[row] === BasisStatus.basic);
  }

  /** True if any was removed; the LP must then be solved again before it is read. */
  removeCuts(shouldGo: (cut: Cut, row: number) => boolean): boolean {
    const leaving: number[] = [];
    const staying = this.rows.filter((row, i) => {
      const cut = row as Cut;
      if (i < this.model.numRows || !shouldGo(cut, i)) return true;
      leaving.push(i);
      cut.inLp = false;
      cut.age = 0;
      return false;
    });
    if (leaving.length === 0) return false;
    this.lp.deleteRows(leaving);
    this.rows = staying;
    this.cuts = staying.slice(this.model.numRows) as Cut[];
    return true;
  }

  /** A warm start's row statuses for the present rows; a cut that it does not know is basic. */
  private rowStatuses({ rows, cuts }: WarmStart): Uint8Array {
    if (cuts === this.cuts) return rows;
    const { numRows } = this.model;
    const statusOf = new Map<Cut, number>();
    for (let k = 0; k < cuts.length; k++) statusOf.set(cuts[k], rows[numRows + k]);
    const statuses = new Uint8Array(this.rows.length);
    statuses.set(rows.subarray(0, numRows));
    for (let k = 0; k < this.cuts.length; k++)
      statuses[numRows + k] = statusOf.get(this.cuts[k]) ?? BasisStatus.basic;
    return statuses;
  }
}
