import type { LpSeparationContext, Separator } from "@knapcut/core";
import { CutMaker } from "./cut-maker.js";
import type { LpPoint } from "./lp-point.js";
import { mirRounding } from "./mir-rounding.js";
import { type Network, networkOf, OUTSIDE } from "./network.js";
import { SupplyChain } from "./supply-chain.js";

const MIN_VIOLATION = 1e-3;
const MIN_CAPACITY = 1e-7;
const MAX_AUGMENTATIONS = 50;
/** After a cut, its arcs are opened and the next one further out is sought: for each sink, and in all. */
const NESTED_CUTS = { perSink: 3, shared: 100 };
const ARC_WORK = 6;

/**
 * Cut-set inequalities for fixed-charge networks. A set of nodes with a demand needs an open arc
 * into it, or that much flow on arcs without a switch. The sets come from minimum cuts between the
 * sources and each node with a demand. Their rows are summed from the data, so a wrong guess at the
 * network can cost strength but not validity. Each sink also starts a {@link SupplyChain}.
 */
export function cutSetSeparator(): Separator<LpSeparationContext> {
  return {
    name: "cut-set",
    async separate(context) {
      const maker = new CutMaker(context);
      const { point } = maker;
      if (point.variableBounds.upper.size === 0) return "skipped";
      const network = networkOf(context.model, point.variableBounds);
      const sinks = Array.from(network.demand.keys()).filter((i) => network.demand[i] > 0);
      if (sinks.length === 0) return "skipped";
      const flow = new MaxFlow(network, point);
      const chain = new SupplyChain(network, point);
      const seen = new Set<number>();
      for (const sink of context.random.shuffle(sinks)) {
        if (await maker.mustStop()) break;
        if (chain.grow(sink)) maker.tryWrittenCut(chain);
        flow.start(sink);
        for (
          let nested = 0;
          nested < NESTED_CUTS.perSink + NESTED_CUTS.shared / sinks.length;
          nested++
        ) {
          const nodes = flow.nextCut();
          if (!nodes) break;
          const key = nodes.reduce((hash, i) => (hash + Math.imul(i + 1, i + 0x9e3779b1)) | 0, 0);
          if (seen.has(key)) continue;
          seen.add(key);
          maker.equation.clear();
          for (const i of nodes) maker.addRow(i, network.scale[i]);
          if (!maker.trySwitchCut(-1)) maker.tryCut(mirRounding, -1);
        }
        context.work.spend(ARC_WORK * (flow.steps + chain.steps));
      }
      return undefined;
    },
  };
}

/** Flows of up to one unit into a sink, over the arcs that the LP uses, each as open as the LP has it. */
class MaxFlow {
  steps = 0;
  private readonly network: Network;
  /** The used arcs: their ends, their LP flow and their switch's LP value. */
  private readonly tail: number[] = [];
  private readonly head: number[] = [];
  private readonly amount: number[] = [];
  private readonly opening: number[] = [];
  /** By node: twice each used arc that enters it, and one more than twice each that leaves it. */
  private readonly arcsAt: number[][];
  private readonly capacity: Float64Array;
  private readonly flow: Float64Array;
  /** The search that last reached each node, and by which arc. */
  private readonly reached: Int32Array;
  private readonly via: Int32Array;
  private searches = 0;
  private sink = 0;
  private total = 0;

  constructor(network: Network, point: LpPoint) {
    const { start, column, tail, demand } = network;
    this.network = network;
    this.arcsAt = Array.from(demand, () => []);
    for (let i = 0; i < demand.length; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        if (point.value[column[k]] <= MIN_CAPACITY) continue;
        const arc = this.head.push(i) - 1;
        const binary = point.switchOf(column[k])?.binary;
        this.tail.push(tail[k]);
        this.amount.push(point.value[column[k]]);
        this.opening.push(binary === undefined ? Infinity : point.value[binary]);
        this.arcsAt[i].push(2 * arc);
        if (tail[k] !== OUTSIDE) this.arcsAt[tail[k]].push(2 * arc + 1);
      }
    }
    this.capacity = new Float64Array(this.head.length);
    this.flow = new Float64Array(this.head.length);
    this.reached = new Int32Array(demand.length);
    this.via = new Int32Array(demand.length);
  }

  start(sink: number): void {
    const { capacity, opening, amount } = this;
    for (let arc = 0; arc < capacity.length; arc++) {
      capacity[arc] = Math.min(opening[arc], amount[arc] / this.network.demand[sink]);
    }
    this.flow.fill(0);
    this.sink = sink;
    this.total = 0;
    this.steps = capacity.length;
  }

  /** The nodes on the sink's side of the nearest cut that lets less than a unit through. */
  nextCut(): number[] | undefined {
    for (let round = 0; round < MAX_AUGMENTATIONS && this.total < 1 - MIN_VIOLATION; round++) {
      const nodes = this.augment();
      if (!nodes) continue;
      for (const i of nodes) {
        for (const end of this.arcsAt[i]) {
          if ((end & 1) === 0 && this.reached[this.tail[end >> 1]] !== this.searches)
            this.capacity[end >> 1] = 1;
        }
      }
      return nodes;
    }
    return undefined;
  }

  /** Searches back from the sink for a source. Returns the nodes that it reached if there is none. */
  private augment(): number[] | undefined {
    const { arcsAt, reached, via, sink } = this;
    const search = ++this.searches;
    const nodes = [sink];
    reached[sink] = search;
    for (const node of nodes) {
      this.steps += arcsAt[node].length;
      for (const end of arcsAt[node]) {
        const from = (end & 1 ? this.head : this.tail)[end >> 1];
        if (this.room(end) <= MIN_CAPACITY || reached[from] === search) continue;
        if (from === OUTSIDE || this.network.demand[from] < 0) {
          this.push(end);
          return undefined;
        }
        reached[from] = search;
        via[from] = end;
        nodes.push(from);
      }
    }
    return nodes;
  }

  private room(end: number): number {
    return end & 1 ? this.flow[end >> 1] : this.capacity[end >> 1] - this.flow[end >> 1];
  }

  private push(first: number): void {
    const path = [first];
    for (const end of path) {
      const node = (end & 1 ? this.tail : this.head)[end >> 1];
      if (node !== this.sink) path.push(this.via[node]);
    }
    const amount = path.reduce((least, end) => Math.min(least, this.room(end)), 1);
    for (const end of path) this.flow[end >> 1] += end & 1 ? -amount : amount;
    this.total += amount;
  }
}
