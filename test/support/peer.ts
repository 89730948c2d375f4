import loadHighs from "highs";

const highs = await loadHighs();
const STATUS = { 7: "optimal", 8: "infeasible", 9: "infeasible-or-unbounded", 10: "unbounded" };

/** Solves a model with HiGHS's own MIP solver at gap 0, as an independent answer. */
export function solveWithPeer(model, options = {}) {
  const { numCols, numRows, colLower, colUpper, rowLower, rowUpper } = model;
  const { rowStart: starts, rowIndex: indices, rowValue: values } = model;
  const data = {
    ...{ numCols, numRows, colLower, colUpper, rowLower, rowUpper },
    sense: model.sense === "min" ? 1 : -1,
    offset: model.objectiveOffset,
    colCost: model.cost,
    integrality: new Int32Array(model.colType),
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
  };
  return highs.withModel(data, (peer) => {
    peer.options.set({ output_flag: false, mip_rel_gap: 0, ...options });
    const status = STATUS[peer.run().modelStatus] ?? "unknown";
    if (status !== "optimal") return { status };
    return { status, objective: peer.getObjectiveValue(), x: peer.getSolution().colValue };
  });
}
