import { checkSolution, decimalScale, Heap, ModelBuilder, modelRow, Random } from "@knapcut/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

function fixedCharge() {
  const builder = new ModelBuilder({ objectiveOffset: 1 });
  const open = builder.addVariable({ name: "open", type: "binary", cost: 900 });
  const flow = builder.addVariable({ name: "flow", cost: 1 });
  builder.addVariable({ name: "batch", type: "semi-continuous", lower: 2, upper: 5 });
  builder.addRow({ name: "link", indices: [flow, open], values: [1, -1e8], upper: 0 });
  return builder;
}

describe("the builder", () => {
  it("adds up repeated variables and drops zeros", () => {
    const builder = fixedCharge();
    const row = builder.addRow({
      indices: [2, 0, 2, 1, 1],
      values: [1, 4, 2, 5, -5],
      lower: -1e30,
    });
    expect(modelRow(builder.build(), row)).toEqual({
      indices: Int32Array.of(0, 2),
      values: Float64Array.of(4, 3),
      lower: -Infinity,
      upper: Infinity,
    });
  });

  it.each([
    [(b) => b.addVariable({ name: "open" }), /open is defined twice/],
    [(b) => b.addVariable({ uper: 3 }), /unknown field "uper"/],
    [(b) => b.addVariable({ type: "int" }), /unknown type "int"/],
    [(b) => b.addVariable({ cost: Number.NaN }), /cost of variable x4 is NaN/],
    [(b) => b.addVariable({ lower: Infinity }), /lower limit Infinity/],
    [(b) => b.addRow({ indices: [3], values: [1] }), /uses variable 3/],
    [(b) => b.addRow({ indices: [0], values: [1] }), /needs "lower", "upper" or both/],
    [(b) => b.addVariable({ upper: "3" }), /upper limit the text "3"/],
    [(b) => b.addVariable("y"), /described by an object/],
    [(b) => checkSolution(b.build(), { open: 1 }), /list of 3 values/],
    [(b) => b.addRow({ indices: [0, 1], values: [1] }), /same length/],
    [(b) => b.addRow({ indices: [0], values: [1e16] }), /size below 1e\+15/],
  ])("refuses %s", (act, message) => {
    expect(() => act(fixedCharge())).toThrow(message);
  });
});

describe("the checker", () => {
  const model = fixedCharge().build();

  it("accepts a solution and values it", () => {
    expect(checkSolution(model, [1, 2, 0])).toEqual({
      feasible: true,
      objective: 903,
      violations: [],
    });
  });

  it.each([
    [[2e-8, 2, 0], "row link is 2, above its limit 0"],
    [[0.5, 0, 0], "variable open is 0.5, not an integer"],
    [[0, 0, 1], "variable batch is 1, outside [2, 5]"],
    [[0, Number.NaN, 0], "variable flow is NaN, outside [0, Infinity]"],
  ])("refuses %j", (x, message) => {
    const { feasible, violations } = checkSolution(model, x);
    expect([feasible, violations[0].message]).toEqual([false, message]);
  });
});

describe("utilities", () => {
  it("scales decimals as they were written", () => {
    expect(
      [[3, 4], [36.6, 0.25], [1 / 3], [1e15, 0.1]].map((values) => decimalScale(values)),
    ).toEqual([1, 100, undefined, undefined]);
  });

  it("pops a heap in order, also after dropping items", () => {
    const property = fc.property(fc.array(fc.integer()), (numbers) => {
      const heap = new Heap((a, b) => a < b);
      for (const number of numbers) heap.push(number);
      heap.retain((number) => number % 3 !== 0);
      const expected = numbers.filter((number) => number % 3 !== 0).sort((a, b) => a - b);
      expect(Array.from({ length: heap.size }, () => heap.pop())).toEqual(expected);
    });
    fc.assert(property, { seed: 1 });
  });

  it("draws every integer of a range about equally often", () => {
    const random = new Random(7);
    const counts = [0, 0, 0, 0];
    for (let draw = 0; draw < 4000; draw++) counts[random.integer(2, 5) - 2]++;
    expect(counts.map((count) => Math.abs(count - 1000) < 100)).toEqual([true, true, true, true]);
  });
});
