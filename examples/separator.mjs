// A separator of your own: minimal cover cuts for knapsack rows, at the root and in the tree.
import assert from "node:assert/strict";
import { solve } from "knapcut";
import { generateMkp } from "knapcut/core";

const problem = generateMkp({ items: 20, rows: 5, density: 0.6, seed: 1 });

const covers = {
  name: "covers",
  scope: "tree",
  separate({ model, x, addCut }) {
    for (let row = 0; row < model.numRows; row++) {
      const items = [];
      for (let k = model.rowStart[row]; k < model.rowStart[row + 1]; k++) {
        items.push({ variable: model.rowIndex[k], weight: model.rowValue[k] });
      }
      items.sort((a, b) => x[b.variable] - x[a.variable]);
      // Take the items that the LP likes best until they no longer fit: one of them must stay out.
      const cover = [];
      let load = 0;
      for (const { variable, weight } of items) {
        cover.push(variable);
        load += weight;
        if (load <= model.rowUpper[row]) continue;
        addCut({ indices: cover, values: cover.map(() => 1), upper: cover.length - 1 });
        break;
      }
    }
  },
};

const result = await solve(problem, { cuts: "none", plugins: { separators: [covers] } });
console.log(`LP ${result.lpBound}, after cuts ${result.rootBound}, optimum ${result.objective}`);
console.log(result.cuts.covers);
assert.ok(result.cuts.covers.applied > 0);
assert.equal(result.objective, (await solve(problem)).objective);
