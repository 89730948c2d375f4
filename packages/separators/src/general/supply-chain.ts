import { sumError } from "@knapcut/core";
import type { LpPoint } from "./lp-point.js";
import { type Network, OUTSIDE } from "./network.js";
import type { SparseSum } from "./sparse-sum.js";

const MAX_NODES = 24;
/** As a share of the chain's demand. */
const MIN_VIOLATION = 1e-3;
const MIN_FLOW = 1e-7;

/**
 * A chain of nodes v₁, v₂, …, grown upstream from a sink, with Dⱼ the demand of the first j. Take
 * the arcs into each vⱼ that do not come from a later node. Each may count as its flow, or as Dⱼ
 * times its switch, and together they make up the chain's whole demand: if vₘ is the last node with
 * such a switch on, that pays for the first m, and flows must feed the rest. On the periods of one
 * item, these are the (l, S) inequalities of lot sizing.
 */
export class SupplyChain {
  /** The arcs that the last search has looked at. */
  steps = 0;
  private readonly network: Network;
  private readonly point: LpPoint;
  private readonly nodes = new Int32Array(MAX_NODES);
  private readonly demands = new Float64Array(MAX_NODES);
  private size = 0;
  /** By node: its place in the chain counted from 1, and what its arcs into the chain count for. */
  private readonly place: Int32Array;
  private readonly supply: Float64Array;
  private readonly suppliers: number[] = [];

  constructor(network: Network, point: LpPoint) {
    this.network = network;
    this.point = point;
    this.place = new Int32Array(network.demand.length);
    this.supply = new Float64Array(network.demand.length);
  }

  /** Grows the chain by its greatest supplier, and keeps the part that is violated most. False if none is. */
  grow(sink: number): boolean {
    const { network, nodes, demands, place, supply } = this;
    let [demand, supplied, worst, bestSize] = [0, 0, MIN_VIOLATION, 0];
    this.clear();
    for (let node = sink; node !== OUTSIDE && this.size < MAX_NODES; node = this.bestSupplier()) {
      demand += network.demand[node];
      nodes[this.size] = node;
      demands[this.size] = demand;
      place[node] = ++this.size;
      supplied += this.countArcsInto(node, demand) - supply[node];
      // With one demand alone it is a cut-set inequality.
      if (demand > demands[0] && 1 - supplied / demand > worst) {
        worst = 1 - supplied / demand;
        bestSize = this.size;
      }
    }
    while (this.size > bestSize) place[nodes[--this.size]] = 0;
    return bestSize > 0;
  }

  /** Writes the chain's cut `result·x ≤ side`, and returns its side. */
  write(result: SparseSum): number {
    const { network, point, nodes, demands, place, size } = this;
    const { start, column, tail } = network;
    const error = sumError(size, demands[size - 1]);
    result.clear();
    for (let j = 0; j < size; j++) {
      for (let k = start[nodes[j]]; k < start[nodes[j] + 1]; k++) {
        if (tail[k] !== OUTSIDE && place[tail[k]] > j + 1) continue;
        const binary = point.switchOf(column[k])?.binary;
        if (binary !== undefined && demands[j] * point.value[binary] <= point.value[column[k]])
          result.add(binary, -demands[j]);
        else result.add(column[k], -1);
      }
    }
    // One switch's demand and the rest's are both rounded.
    return -demands[size - 1] + 2 * error + result.error;
  }

  private countArcsInto(node: number, demand: number): number {
    const { start, column, tail } = this.network;
    const { point, supply } = this;
    let total = 0;
    this.steps += start[node + 1] - start[node];
    for (let k = start[node]; k < start[node + 1]; k++) {
      const flow = point.value[column[k]];
      if (flow <= MIN_FLOW) continue;
      const binary = point.switchOf(column[k])?.binary;
      const amount = binary === undefined ? flow : Math.min(flow, demand * point.value[binary]);
      total += amount;
      if (tail[k] === OUTSIDE) continue;
      if (supply[tail[k]] === 0) this.suppliers.push(tail[k]);
      supply[tail[k]] += amount;
    }
    return total;
  }

  private bestSupplier(): number {
    const { network, place, supply, suppliers } = this;
    let best = OUTSIDE;
    this.steps += suppliers.length;
    for (const node of suppliers) {
      if (place[node] > 0 || network.demand[node] < 0) continue;
      if (best === OUTSIDE || supply[node] > supply[best]) best = node;
    }
    return best;
  }

  private clear(): void {
    while (this.size > 0) this.place[this.nodes[--this.size]] = 0;
    for (const node of this.suppliers) this.supply[node] = 0;
    this.suppliers.length = 0;
    this.steps = 0;
  }
}
