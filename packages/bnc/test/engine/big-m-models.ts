import { ModelBuilder, Random } from "@knapcut/core";
import { solveWithPeer } from "../../../../test/support/peer.js";

/**
 * A model in which binaries switch rows on and off through huge coefficients, with its optimum.
 * That comes from one well-scaled LP per setting of the binaries, in which no big M appears.
 */
export function bigMCase(seed) {
  const random = new Random(seed);
  const [numBinaries, numFlows] = [random.integer(2, 5), random.integer(2, 6)];
  const bigM = 10 ** random.integer(5, 9);
  const prices = Array.from({ length: numBinaries }, () => random.integer(-20, 900));
  const flows = Array.from({ length: numFlows }, () => ({
    cost: random.integer(1, 90) / 10,
    upper: random.next() < 0.7 ? Infinity : 40,
  }));
  const randomRow = (density) => {
    const indices = [...flows.keys()].filter(() => random.next() < density);
    if (indices.length === 0) indices.push(random.integer(0, numFlows - 1));
    return { indices, values: indices.map(() => random.integer(5, 30) / 10) };
  };
  const demands = Array.from({ length: random.integer(1, 4) }, () => ({
    ...randomRow(0.6),
    lower: random.integer(1, 300) / 10,
  }));
  // Each holds only while its binary has the value `when`.
  const limits = Array.from({ length: random.integer(2, 8) }, () => ({
    row: { ...randomRow(0.25), upper: random.next() < 0.6 ? 0 : random.integer(1, 20) },
    binary: random.integer(0, numBinaries - 1),
    when: random.next() < 0.75 ? 0 : 1,
  }));
  const withFlowsAndDemands = () => {
    const builder = new ModelBuilder();
    for (const flow of flows) builder.addVariable(flow);
    for (const demand of demands) builder.addRow(demand);
    return builder;
  };

  const full = withFlowsAndDemands();
  for (const cost of prices) full.addVariable({ type: "binary", cost });
  for (const { row, binary, when } of limits) {
    const [indices, values] = [
      [...row.indices, numFlows + binary],
      [...row.values, when ? bigM : -bigM],
    ];
    full.addRow({ indices, values, upper: row.upper + when * bigM });
  }
  let optimum = Infinity;
  for (let setting = 0; setting < 2 ** numBinaries; setting++) {
    const bit = (binary) => (setting >> binary) & 1;
    const lp = withFlowsAndDemands();
    for (const { row, binary, when } of limits) if (bit(binary) === when) lp.addRow(row);
    const fixedCost = prices.reduce((sum, price, binary) => sum + price * bit(binary), 0);
    optimum = Math.min(optimum, fixedCost + (solveWithPeer(lp.build()).objective ?? Infinity));
  }
  return { model: full.build(), optimum };
}
