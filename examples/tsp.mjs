// A travelling salesman. There are too many subtour rows to write down, so they are lazy.
import assert from "node:assert/strict";
import { ModelBuilder, solve } from "knapcut";

// Three far-apart squares of cities: without the lazy rows, each would get a tour of its own.
const corners = [
  [0, 0],
  [10, 0],
  [10, 10],
  [0, 10],
];
const cities = [0, 50, 100].flatMap((shift) => corners.map(([x, y]) => [x + shift, y]));

const builder = new ModelBuilder();
const edges = [];
for (const [a, [ax, ay]] of cities.entries()) {
  for (const [b, [bx, by]] of cities.slice(0, a).entries()) {
    const cost = Math.round(Math.hypot(ax - bx, ay - by));
    edges.push({
      a,
      b,
      variable: builder.addVariable({ name: `${b}-${a}`, type: "binary", cost }),
    });
  }
}
const sumOf = (some) => ({ indices: some.map((edge) => edge.variable), values: some.map(() => 1) });
for (const city of cities.keys()) {
  builder.addRow({
    ...sumOf(edges.filter(({ a, b }) => a === city || b === city)),
    lower: 2,
    upper: 2,
  });
}

/** The cities that the chosen edges connect with `first`. */
function reachable(first, x) {
  const reached = new Set([first]);
  for (const city of reached) {
    for (const { a, b, variable } of edges) {
      if (x[variable] > 0.5 && (a === city || b === city)) reached.add(a).add(b);
    }
  }
  return reached;
}

const subtours = {
  name: "subtours",
  check({ x, addRow }) {
    for (const city of cities.keys()) {
      const part = reachable(city, x);
      if (part.size === cities.length || city !== Math.min(...part)) continue;
      // A tour enters and leaves every proper subset of the cities.
      addRow({ ...sumOf(edges.filter(({ a, b }) => part.has(a) !== part.has(b))), lower: 2 });
    }
  },
};

const result = await solve(builder.build(), { plugins: { lazyConstraints: [subtours] } });
console.log(`tour of length ${result.objective}:`, Object.keys(result.values).join(" "));
console.log(`${result.cuts.subtours.found} subtour rows were needed`);
assert.equal(result.objective, 240);
