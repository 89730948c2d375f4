import {
  formulate,
  generateAsym,
  generateBppc,
  generateMkp,
  ModelBuilder,
  Random,
  readModel,
  writeLp,
  writeMps,
} from "@knapcut/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { solveWithPeer } from "../../../../test/support/peer.js";
import { scratchFolder } from "../../../../test/support/repository.js";
import { cbcOptimum, hasCbc, withHighsReading } from "./peers.js";
import { read, SAMPLES, show } from "./support.js";

const AWKWARD = [
  ...[
    "a b",
    "a_b",
    "",
    "1x",
    ".5",
    "e1",
    "E",
    "inf",
    "infeed",
    "nan",
    "free",
    "end",
    "st",
    "Bounds",
    "bin",
    "sos",
    "s1",
  ],
  ...[
    "obj",
    "RHS",
    "BND",
    "RNG",
    "NAME",
    "MARKER",
    "'MARKER'",
    "*a",
    "$a",
    "-",
    "+a",
    "x[1,2]",
    "x(1)",
    "a:b",
    "a<=b",
  ],
  ...[
    "a\nENDATA",
    "a\\b",
    "größe",
    "__proto__",
    "x".repeat(300),
    "subject",
    "to",
    "max",
    "a/2",
    "a,b",
    "x.y#1",
  ],
];

/** A feasible and bounded model with every kind of row and bound. */
function randomModel(seed, { semi = false } = {}) {
  const random = new Random(seed);
  const pick = (list) => list[random.integer(0, list.length - 1)];
  const builder = new ModelBuilder({
    name: pick(AWKWARD),
    sense: pick(["min", "max"]),
    objectiveOffset: pick([0, -7.5, 3]),
  });
  const indices = random
    .shuffle([...AWKWARD])
    .slice(0, 7)
    .map((name) => {
      const type = pick([
        "continuous",
        "integer",
        "binary",
        ...(semi ? ["semi-continuous", "semi-integer"] : []),
      ]);
      const ranges = [
        [0, Infinity],
        [-Infinity, Infinity],
        [-Infinity, -1],
        [-3, -1],
        [-2, Infinity],
        [2, 2],
        [0, 4],
        [1, 5],
      ];
      const [lower, upper] =
        type === "binary" ? [0, 1] : type.startsWith("semi") ? [2, 5] : pick(ranges);
      return builder.addVariable({ name, type, lower, upper, cost: random.integer(-9, 9) / 3 });
    });
  for (const j of indices) builder.addRow({ indices: [j], values: [1], lower: -6.1, upper: 6.3 });
  const { colLower, colUpper } = builder.build();
  for (let i = 0; i < 5; i++) {
    const values = indices.map(() => (i === 0 ? 0 : random.integer(-4, 4) / 4));
    const at = values.reduce(
      (sum, value, j) => sum + value * Math.min(Math.max(0, colLower[j]), colUpper[j]),
      0,
    );
    const sides = pick([
      { upper: at + 2 },
      { lower: at - 2 },
      { lower: at, upper: at },
      { lower: at - 1, upper: at + 3 },
      { lower: -Infinity },
    ]);
    builder.addRow({ name: pick(AWKWARD), indices, values, ...sides });
  }
  builder.addVariable({ name: "unused" });
  return builder.build();
}

const PROBLEMS = [
  generateMkp({ items: 12, rows: 4 }),
  generateBppc({ items: 6, density: 0.5 }),
  generateAsym({ items: 5, capacity: 150 }),
].map(formulate);
const randomModels = (count, options = {}) =>
  Array.from({ length: count }, (_, seed) => randomModel(seed, options));

describe.each([
  ["mps", writeMps],
  ["lp", writeLp],
])("a written %s file", (format, write) => {
  it("reads back as the same model, without a warning", () => {
    for (const model of [...PROBLEMS, readModel(SAMPLES.lp.replace(" + 2\n", "\n"))]) {
      const onWarning = (message) => expect.fail(message);
      expect(read(write(model, { onWarning }), { onWarning })).toEqual(show(model));
    }
  });

  it("keeps every digit, and the variables under any names", () => {
    const number = fc.double({ min: -1e14, max: 1e14, noNaN: true }).map((value) => value + 0);
    const name = fc.oneof(fc.constantFrom(...AWKWARD), fc.string());
    const variables = fc.uniqueArray(
      fc.record({ name, cost: number, lower: number, upper: number }),
      { selector: (spec) => spec.name, minLength: 1 },
    );
    fc.assert(
      fc.property(variables, name, number, number, (specs, rowName, lower, upper) => {
        const builder = new ModelBuilder();
        const indices = specs.map((spec) => builder.addVariable(spec));
        builder.addRow({
          name: rowName,
          indices,
          values: specs.map(({ cost }) => cost),
          lower,
          upper,
        });
        const model = builder.build();
        const back = readModel(write(model));
        for (const field of ["cost", "colLower", "colUpper"])
          expect(back[field]).toEqual(model[field]);
        expect(back.rowValue.slice(0, back.rowStart[1])).toEqual(model.rowValue);
        expect([back.rowLower[0], back.rowUpper.at(-1)]).toEqual([lower, upper]);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it("says when names are changed", () => {
    const builder = new ModelBuilder();
    for (const name of ["a b", "a_b"]) builder.addVariable({ name });
    const warnings = [];
    const text = write(builder.build(), { onWarning: (message) => warnings.push(message) });
    expect(readModel(text).colNames).toEqual(["a_b_2", "a_b"]);
    expect(warnings).toEqual([expect.stringContaining('"a b" to "a_b_2"')]);
  });

  it("has the same optimum for us and for HiGHS", () => {
    for (const model of [...PROBLEMS, ...randomModels(12, { semi: true })]) {
      const { objective } = solveWithPeer(model);
      const text = write(model);
      expect(solveWithPeer(readModel(text)).objective, text).toBeCloseTo(objective, 5);
      const theirs = withHighsReading(
        format,
        text,
        (peer) => peer.run() && peer.getObjectiveValue(),
      );
      expect(theirs, text).toBeCloseTo(objective, 5);
    }
  });

  it.skipIf(!hasCbc)("has the same optimum for CBC", () => {
    const folder = scratchFolder();
    for (const model of [...PROBLEMS, ...randomModels(12)]) {
      const text = write(model);
      const theirs = cbcOptimum(folder, format, text, model.sense);
      expect(theirs, `${text}${theirs}`).toBeCloseTo(solveWithPeer(model).objective, 4);
    }
  });
});
