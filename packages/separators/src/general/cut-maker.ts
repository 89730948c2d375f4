import type { LpSeparationContext } from "@knapcut/core";
import { CutCleaner } from "./cut-cleaner.js";
import { LpPoint } from "./lp-point.js";
import { type CutGenerator, MixedKnapsack } from "./mixed-knapsack.js";
import { SparseSum } from "./sparse-sum.js";
import { switchCut } from "./switch-cut.js";

/** Work units per entry for adding a row, for trying a generator, and for finishing a cut. */
const WORK = { add: 12, generate: 60, finish: 150, perCall: 600 };

/** The separators of one round share their buffers. */
const makers = new WeakMap<LpPoint, CutMaker>();

/** The pipeline of the aggregating separators: add up rows, relax to a knapsack, round, make safe. */
export class CutMaker {
  readonly point: LpPoint;
  /** The sum of the rows so far, over columns and slacks; it equals zero. */
  readonly equation: SparseSum;
  private readonly knapsack: MixedKnapsack;
  private readonly expanded: SparseSum;
  private readonly cleaner: CutCleaner;
  private readonly context: LpSeparationContext;

  constructor(context: LpSeparationContext) {
    const point = LpPoint.of(context);
    const shared = makers.get(point);
    this.context = context;
    this.point = point;
    this.equation = shared?.equation ?? new SparseSum(point.reach);
    this.knapsack = shared?.knapsack ?? new MixedKnapsack(point);
    this.expanded = shared?.expanded ?? new SparseSum(point.reach.subarray(0, point.numCols));
    this.cleaner = shared?.cleaner ?? new CutCleaner(point);
    makers.set(point, this);
  }

  /** True when the call must end. Otherwise it may have paused. */
  async mustStop(): Promise<boolean> {
    const { control, work } = this.context;
    if (control.pauseDue()) await control.pause();
    return work.exhausted || control.stopped();
  }

  addRow(row: number, multiplier: number): void {
    const { indices, values } = this.point.rows[row];
    this.equation.addMultiple(indices, values, multiplier);
    this.equation.add(this.point.numCols + row, -multiplier);
    this.context.work.spend(WORK.add * indices.length);
  }

  /** Hands in the generator's cut for `sign·equation ≤ 0`. False if there is none. */
  tryCut(generator: CutGenerator, sign: number): boolean {
    const { knapsack, expanded, equation, context } = this;
    context.work.spend(WORK.perCall + WORK.generate * equation.size);
    if (!knapsack.load(equation, sign) || !generator(knapsack)) return false;
    return this.handIn(knapsack.expandCut(expanded));
  }

  /** The same for the cut in which binaries stand for the flows that they switch. */
  trySwitchCut(sign: number): boolean {
    this.context.work.spend(WORK.perCall + WORK.add * this.equation.size);
    const side = switchCut(this.point, this.equation, sign, this.expanded);
    return side !== undefined && this.handIn(side);
  }

  /** Hands in a cut over the columns that `source` writes itself. */
  tryWrittenCut(source: { write(result: SparseSum): number }): boolean {
    return this.handIn(source.write(this.expanded));
  }

  private handIn(side: number): boolean {
    const { expanded, context } = this;
    const cut = this.cleaner.clean(expanded, side);
    context.work.spend(WORK.perCall + WORK.finish * expanded.size);
    if (cut) context.addCut(cut);
    return cut !== undefined;
  }
}
