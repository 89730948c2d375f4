import { ModelBuilder, type Random } from "@knapcut/core";

/** How the numbers of a random model are drawn: `(random) => weight`, the same for profits. */
export const KINDS = {
  plain: (random: Random) => random.integer(0, 50),
  degenerate: (random: Random) => random.integer(0, 2),
  decimal: (random: Random) => random.integer(0, 300) / 10,
  "nearly equal and large": (random: Random) => 1e8 + random.integer(0, 5),
  "badly scaled": (random: Random) => random.integer(1, 9) * 10 ** random.integer(0, 8),
};

/** A knapsack, minimised. Each capacity is met exactly by some set of items, or missed by one. */
export function randomKnapsack(random: Random, draw, items: number, rows: number) {
  const builder = new ModelBuilder();
  const indices = Array.from({ length: items }, () =>
    builder.addVariable({ type: "binary", cost: -draw(random) }),
  );
  for (let i = 0; i < rows; i++) {
    const values = indices.map(() => draw(random));
    const load = values.reduce((sum, value) => (random.next() < 0.5 ? sum + value : sum), 0);
    builder.addRow({ indices, values, upper: Math.max(0, load - random.integer(0, 1)) });
  }
  return builder.build();
}

/** Small integers of both signs in rows of every kind; often infeasible. */
export function randomMip(random: Random, integers: number, continuous: number) {
  const builder = new ModelBuilder({ objectiveOffset: random.integer(-9, 9) });
  const indices = Array.from({ length: integers + continuous }, (_, j) => {
    const lower = random.integer(-2, 1);
    const type = j < integers ? "integer" : "continuous";
    const upper = lower + random.integer(0, 3);
    return builder.addVariable({ type, lower, upper, cost: random.integer(-9, 9) });
  });
  for (let i = random.integer(1, 5); i > 0; i--) {
    const side = random.integer(-12, 12) / 2;
    const lower = side - [0, 4, Infinity, Infinity][random.integer(0, 3)];
    const upper = side + [0, 4, Infinity][random.integer(0, 2)];
    builder.addRow({ indices, values: indices.map(() => random.integer(-7, 7)), lower, upper });
  }
  return builder.build();
}
