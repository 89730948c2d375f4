// A model made with the builder: which depots to open, and how much each ships to each shop.
import assert from "node:assert/strict";
import { ModelBuilder, solve } from "knapcut";

const depots = [
  { name: "north", rent: 120, capacity: 70, costPerUnit: [2, 4, 5] },
  { name: "south", rent: 90, capacity: 50, costPerUnit: [5, 3, 2] },
  { name: "east", rent: 200, capacity: 110, costPerUnit: [3, 3, 3] },
];
const demands = [40, 30, 35];

const builder = new ModelBuilder({ name: "depots", sense: "min" });
const shipments = depots.map(({ name, rent, capacity, costPerUnit }) => {
  const open = builder.addVariable({ name: `open_${name}`, type: "binary", cost: rent });
  const ship = costPerUnit.map((cost, shop) =>
    builder.addVariable({ name: `${name}_to_${shop + 1}`, cost }),
  );
  builder.addRow({ indices: [open, ...ship], values: [-capacity, ...ship.map(() => 1)], upper: 0 });
  return ship;
});
for (const [shop, demand] of demands.entries()) {
  const indices = shipments.map((ship) => ship[shop]);
  builder.addRow({ indices, values: indices.map(() => 1), lower: demand, upper: demand });
}

const result = await solve(builder.build(), { timeLimit: 10 });
console.log(result.status, result.objective, result.values);
assert.equal(result.objective, 465);
