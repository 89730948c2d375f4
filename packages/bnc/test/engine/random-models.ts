import { ModelBuilder, Random } from "@knapcut/core";

const pick = (random, choices) => choices[random.integer(0, choices.length - 1)];

/** Adds rows of every sense, most of them satisfied by `anchor` so that many models are feasible. */
function addRows(builder, random, anchor, count, coefficient) {
  for (let i = 0; i < count; i++) {
    const density = pick(random, [0.2, 0.4, 0.9]);
    const indices = [...anchor.keys()].filter(() => random.next() < density);
    const values = indices.map(pick(random, [coefficient, coefficient, () => 1]));
    const activity = indices.reduce((sum, j, k) => sum + values[k] * anchor[j], 0);
    const at =
      Math.round(1000 * activity) / 1000 + (random.next() < 0.08 ? random.integer(-4, 4) : 0);
    const [below, above] = [at - random.integer(0, 5) / 2, at + random.integer(0, 5) / 2];
    const sides = pick(random, [
      { upper: above },
      { upper: above },
      { lower: below },
      { lower: at, upper: at },
      { lower: below, upper: above },
    ]);
    builder.addRow({ indices, values, ...sides });
  }
}

function newBuilder(random) {
  const sense = pick(random, ["min", "max"]);
  return new ModelBuilder({ sense, objectiveOffset: pick(random, [0, 0, 7.25]) });
}

/** A model of bounded integers, small enough to enumerate. */
export function randomIntegerModel(seed) {
  const random = new Random(seed);
  const builder = newBuilder(random);
  const divisor = pick(random, [1, 1, 10]);
  const anchor = [];
  for (let points = 1; points < 1500; ) {
    const lower = pick(random, [0, 0, 0, -2, 1]);
    const upper = lower + pick(random, [1, 1, 1, 2, 4]);
    builder.addVariable({ type: "integer", lower, upper, cost: random.integer(-9, 9) / divisor });
    anchor.push(random.integer(lower, upper));
    points *= upper - lower + 1;
  }
  addRows(builder, random, anchor, random.integer(1, 6), () => random.integer(-6, 12) / divisor);
  return builder.build();
}

/** A mixed model with fixed charges and some infinite bounds, so that it may be unbounded. */
export function randomMixedModel(seed, maxColumns = 20) {
  const random = new Random(seed);
  const builder = newBuilder(random);
  const anchor = [];
  const add = (spec, value) => {
    anchor.push(value);
    return builder.addVariable({ cost: random.integer(-20, 20) / pick(random, [1, 4]), ...spec });
  };
  const size = random.integer(3, maxColumns);
  while (anchor.length < size) {
    const kind = random.next();
    if (kind < 0.35) {
      add({ type: "binary" }, random.integer(0, 1));
    } else if (kind < 0.55) {
      add({ type: "integer", lower: pick(random, [0, -3]), upper: 9 }, random.integer(0, 6));
    } else if (kind < 0.75) {
      const lower = pick(random, [0, 0, -2.5, -Infinity]);
      add({ lower, upper: pick(random, [8, 6.5, Infinity]) }, random.integer(0, 12) / 2);
    } else if (kind < 0.8) {
      const type = pick(random, ["semi-continuous", "semi-integer"]);
      add({ type, lower: 2, upper: 7 }, pick(random, [0, 3]));
    } else {
      const isOpen = random.integer(0, 1);
      const open = add({ type: "binary" }, isOpen);
      const flow = add({}, isOpen * random.integer(0, 5));
      builder.addRow({ indices: [flow, open], values: [1, -random.integer(5, 40)], upper: 0 });
    }
  }
  const rows = random.integer(1, Math.ceil(size / 2));
  addRows(builder, random, anchor, rows, () => random.integer(-12, 20) / pick(random, [1, 1, 2]));
  return builder.build();
}

/** A solution vector as the `values` of a start or a debug solution. */
export const valuesOf = (model, x) =>
  Object.fromEntries(model.colNames.map((name, j) => [name, x[j]]));
