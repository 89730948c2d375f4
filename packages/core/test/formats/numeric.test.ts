import {
  generateAsym,
  generateBppc,
  generateMkp,
  Random,
  readModel,
  readModels,
  writeProblem,
} from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { read, refusal, refusalOf, SAMPLES, warningsOf } from "./support.js";

const problemOf = (text, options = {}) => {
  const { name, ...problem } = readModel(text, options).problem;
  return problem;
};
const MKP = {
  kind: "mkp",
  profits: [10, 7, 6.5, 3],
  weights: [
    [5, 4, 3, 1],
    [2, 3, 1, 4],
  ],
  capacities: [8, 5],
};
const PACKING = { kind: "bppc", capacity: 10, weights: [3, 3.5, 6, 4] };
const BPPC = {
  kind: "bppc",
  capacity: 10,
  weights: [3, 3.5, 3, 1],
  conflicts: [
    [1, 2],
    [1, 3],
    [2, 3],
  ],
};

describe("layouts", () => {
  it.each([
    [SAMPLES["mkp-a"], MKP],
    [SAMPLES["mkp-b"], MKP],
    [SAMPLES["mkp-a"].replace("4 2 0", "4 2"), MKP],
    [`${SAMPLES["mkp-a"].replace("4 2 0", "4 2")}16.5`, MKP],
    [SAMPLES["mkp-a"].replace("4 2 0", "4 2\n0"), MKP],
    [SAMPLES["mkp-b"].replace("16.5", ""), MKP],
    ["4 2 0\n10 7 6.5 3 5 4 3 1 2 3\n1 4 8 5", MKP],
    ["2 4\n10 7 6.5 3 8 5 5 4 3 1\n2 3 1 4 0", MKP],
    ["n m best\n4 2 0\nprofits\n10 7 6.5 3 # each\nweights\n5 4 3 1\n2 3 1 4\n8 5\nthe end", MKP],
    [SAMPLES.binpack, PACKING],
    [SAMPLES.binpack.slice(2), PACKING],
    [SAMPLES.bpplib, PACKING],
    [SAMPLES.bppc, BPPC],
    [SAMPLES.bppc.replace("4 10", "４，１０ (items, capacity)"), BPPC],
    ["4;;10\n1;;3;2;3\n2;;3.5;3\n3;;3\n4;;1\n", BPPC],
    ["4 10\n4 1\n3 3 2 1\n1 3 3 3\n2 3.5 1\n", BPPC],
    ["4,10\nid,weight,conflicts\n1,3,2,3\n2,3.5,3,\n3,3,,\n4,1,,\n", BPPC],
    [
      "2 10\n70 3\n0 4 70\n",
      { kind: "bppc", capacity: 10, weights: [4, 3], ids: [0, 70], conflicts: [[0, 70]] },
    ],
    [
      SAMPLES.gap,
      {
        kind: "gap",
        costs: [
          [4, 1, 3],
          [2, 5, 2.5],
        ],
        weights: [
          [3, 2, 2],
          [2, 3, 4],
        ],
        capacities: [5, 6],
      },
    ],
  ])("recognises %j", (text, problem) => {
    expect(problemOf(text)).toEqual(problem);
  });

  it.each([" ", "\n"])(
    "asks for the MKP layout when all numbers are separated by %j",
    (separator) => {
      for (const format of ["mkp-a", "mkp-b"]) {
        const text = SAMPLES[format].replace(/\s/g, separator);
        expect(refusalOf(text)).toMatch(/ambiguous: pass --format mkp-a .* or --format mkp-b/);
        expect(refusalOf(text, { format: "mkp" })).toMatch(/ambiguous/);
        expect(problemOf(text, { format })).toEqual(MKP);
      }
    },
  );

  it("asks for the layout of a square MKP without an optimum", () => {
    const text = "2 2\n10 7\n5 4\n6 3\n8 9\n";
    expect(refusalOf(text)).toMatch(/ambiguous/);
    expect(problemOf(text, { format: "mkp-a" }).capacities).toEqual([8, 9]);
    expect(problemOf(text, { format: "mkp-b" }).capacities).toEqual([5, 4]);
  });

  it("reads collections, by count or by heading, and leaves out an example", () => {
    const b = SAMPLES["mkp-b"];
    const names = (text) => readModels(text).map(({ name }) => name);
    expect(names(`2\n${SAMPLES["mkp-a"].repeat(2)}`)).toEqual(["#1", "#2"]);
    expect(names("2\nfirst\n10 2 1\n3\n4\n60_b\n10 1 1\n3\n")).toEqual(["first", "60_b"]);
    expect(names(`EXAMPLE\n${b}problem A\n+++\n${b}problem B\n${b}`)).toEqual(["A", "B"]);
    expect(refusal(() => names(`${b}problem B\n${b}`))).toMatch(/numbers after it, found 32/);
  });

  it("takes commas as separators when told to", () => {
    const text = "3 10\n1 4,2\n2 3,3\n3 5\n";
    expect(refusalOf(text)).toMatch(/--decimal comma .* --decimal point/);
    expect(problemOf(text, { decimal: "point" }).conflicts).toEqual([
      [1, 2],
      [2, 3],
    ]);
    expect(problemOf(text, { decimal: "comma" }).weights).toEqual([4.2, 3.3, 5]);
  });

  it("warns of a line of text among the numbers", () => {
    expect(warningsOf(SAMPLES.gap.replace("5 6", "capacities\n5 6"))).toEqual([
      'line 6: "capacities" is not a line of numbers and is skipped',
    ]);
  });
});

describe("faults", () => {
  it.each([
    [
      "4 2 0\n10 7 6 3\n5 4 3 1\n2 3 1",
      /line 4: .*4 items and 2 rows.*expected 14 numbers after it, found 11/,
    ],
    [`${SAMPLES["mkp-a"]}9`, /line 6: .*expected 14 numbers after it, found 15/],
    [`3\n${SAMPLES["mkp-a"].repeat(2)}`, /promises 3 problems, but it has 2/],
    ["1000000000 1000000000 0\n1 2 3", /line 2: .*1000000000 items/],
    ["1000000000 150\n1 20\n2 30", /line 1: the number of items is 1000000000/],
    ["1000000000\n4 2 0\n", /line 2: /],
    [SAMPLES["mkp-a"].replace("5 4", "5 -4"), /line 3: a weight is -4/],
    [SAMPLES["mkp-a"].replace("5 4", "5 4O"), /line 3: "4O" is not a number/],
    [SAMPLES["mkp-a"].replace("5 4", "#N/A 4"), /line 3: "#N\/A" is not a number/],
    [SAMPLES["mkp-a"].replace("5 4", "five 4"), /line 3, "five 4 3 1", was skipped/],
    ["3 10\n1 4 2 9\n2 3\n3 5", /line 2: item 1 is in conflict with item 9, which does not exist/],
    ["3 10\n1 4 1\n2 3\n3 5", /line 2: .*with itself/],
    ["3 10\n1 4\n2 3\n2 5", /line 4: item 2 is already on line 3/],
    ["3 10\n1 4\n2\n3 5", /line 3: item 2 has no weight/],
    ["4 10\n1 4\n2 3", /expected 4 lines after it, found 2/],
    ["2 10\n1 4\n2 3\n3 5", /line 4: .*expected 2 lines after it, found 3/],
    ["2 0\n1 4\n2 3", /line 1: the capacity is 0/],
    ["3,10\n1,4\n2,,3\n3,5", /line 3: item 2 has no weight/],
    ["3 10 NaN\n2 4\n1 3\n3 3", /line 1: "NaN" is not a number/],
    ['2,"1,500"\n1,300\n2,"1,200.5"', /line 1: "1,500" is ambiguous.*thousands/],
    ["2 1,500\n1 300\n2 1,200.5 1", /"1,500" on line 1 has a thousands separator/],
    ["0 0 0", /line 1: the first numbers are not the header/],
  ])("refuses %j", (text, message) => {
    expect(refusalOf(text)).toMatch(message);
  });

  it.each(["mkp-a", "mkp-b", "binpack", "bpplib", "gap"])(
    "notices any one number missing from %s",
    (format) => {
      const text = SAMPLES[format];
      for (const { 0: word, index } of text.matchAll(/(?<!u)[\d.]+/g)) {
        // Without the count or the known optimum, it is still the same problem.
        const rest = text.slice(0, index) + text.slice(index + word.length);
        let outcome: unknown;
        try {
          outcome = read(rest);
        } catch {
          continue;
        }
        expect(outcome, rest).toEqual(read(text));
      }
    },
  );
});

describe("JSON", () => {
  it("reads an array of problems", () => {
    const text = JSON.stringify([{ ...MKP, version: 1, name: "a" }, BPPC]);
    expect(readModels(text).map(({ problem }) => problem)).toEqual([
      { ...MKP, name: "a" },
      { ...BPPC, name: "#2" },
    ]);
  });

  it.each([
    [JSON.stringify({ ...MKP, version: 2 }), /"version" is 2/],
    [JSON.stringify([MKP, { ...MKP, profits: [1, null] }]), /problem 2: "profits\[1\]" is null/],
    ['{"kind": "mkp",\n "profits": [1,\n NaN]}', /line 3: this is not valid JSON/],
    ['{"kind": "mkp",\n "profits" 1}', /line 2: this is not valid JSON/],
    [`// a note\n${SAMPLES.json}`, /line 1: this is not valid JSON/],
    ["[]", /no problem/],
    ["{}", /"kind" is missing/],
  ])("refuses %s", (text, message) => {
    expect(refusalOf(text)).toMatch(message);
  });
});

describe("writeProblem", () => {
  it("writes what reads back the same, at every small size", () => {
    const random = new Random(1);
    for (let seed = 0; seed < 200; seed++) {
      const [items, rows] = [random.integer(1, 7), random.integer(1, 7)];
      const table = () =>
        Array.from({ length: rows }, () =>
          Array.from({ length: items }, () => random.integer(0, 6)),
        );
      const gap = {
        kind: "gap",
        costs: table(),
        weights: table(),
        capacities: table().map((row) => row[0]),
      };
      const problems = [
        generateMkp({ items, rows, seed }),
        generateBppc({ items, density: random.next(), capacity: rows, seed }),
        generateAsym({ items, seed }),
        gap,
        { ...gap, sense: "max" },
      ];
      for (const { name, ...problem } of problems) {
        expect(problemOf(writeProblem(problem)), writeProblem(problem)).toEqual(problem);
        expect(problemOf(writeProblem(problem, "json"))).toEqual(problem);
      }
    }
  });
});
