/** Every feasible point of a small model whose variables are all bounded integers. */
export function feasiblePoints(model) {
  const points = [];
  const x = new Array(model.numCols).fill(0);
  const rowHolds = (i) => {
    let sum = 0;
    for (let k = model.rowStart[i]; k < model.rowStart[i + 1]; k++) {
      sum += model.rowValue[k] * x[model.rowIndex[k]];
    }
    return sum >= model.rowLower[i] - 1e-9 && sum <= model.rowUpper[i] + 1e-9;
  };
  const extend = (j) => {
    if (j === model.numCols) {
      for (let i = 0; i < model.numRows; i++) if (!rowHolds(i)) return;
      points.push([...x]);
      return;
    }
    for (x[j] = Math.ceil(model.colLower[j]); x[j] <= model.colUpper[j]; x[j]++) extend(j + 1);
  };
  extend(0);
  return points;
}

/** The optimum of such a model by enumeration, or undefined if it is infeasible. */
export function bruteForce(model, accepts = (_x) => true) {
  const sign = model.sense === "min" ? 1 : -1;
  let best: { objective: number; x: number[] } | undefined;
  for (const x of feasiblePoints(model).filter(accepts)) {
    const objective = x.reduce((sum, v, j) => sum + v * model.cost[j], model.objectiveOffset);
    if (!best || sign * objective < sign * best.objective) best = { objective, x };
  }
  return best;
}
