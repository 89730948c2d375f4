import { readSolution, writeSolution } from "@knapcut/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { refusal } from "./support.js";

const values = { x: 1, "y[1,2]": -2.5 };

describe("solution files", () => {
  it("follow the MIPLIB convention", () => {
    expect(writeSolution({ values, objective: 7 })).toBe("=obj= 7\nx 1\ny[1,2] -2.5\n");
    expect(writeSolution({ values: null })).toBe("=infeas=\n");
    expect(readSolution("=infeas=\n")).toEqual({ values: null });
  });

  it.each([
    "=obj= 7\nx 1\ny[1,2] -2.5\n",
    "\ufeff# a comment\r\n=obj=\t7\r\n\r\n  x\t1.0\r\ny[1,2]   -25e-1",
    "solution status: optimal solution found\nobjective value:   7\nx   1 \t(obj:2)\ny[1,2]  -2.5 \t(obj:-2)\n",
    'name,value\n=obj=,7\nx,1\n"y[1,2]",-2.5\n',
    "=obj=;7;\nx;1;\ny[1,2];-2.5;\n",
    "=obj= 7\nx = 1\ny[1,2]: -2.5\n",
    JSON.stringify({ status: "optimal", objective: 7, values }),
  ])("are read from %j", (text) => {
    expect(readSolution(text)).toEqual({ values, objective: 7 });
  });

  it("keep every name and every digit", () => {
    const awkward = fc.constantFrom(
      "__proto__",
      "=obj=",
      "#1",
      "a b",
      "a 1",
      " a",
      "",
      "name",
      "a,",
      "{",
      "a\nb",
    );
    const name = fc.oneof(awkward, fc.string(), fc.string({ unit: "binary" }));
    const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
    fc.assert(
      fc.property(fc.array(fc.tuple(name, value)), (entries) => {
        const written = Object.fromEntries(entries);
        const { values } = readSolution(
          Buffer.from(writeSolution({ values: written, objective: 1 })),
        );
        expect(Object.entries(values)).toEqual(Object.entries(written));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it.each([
    ["", /no solution/],
    ["x 1\ny", /line 2: expected a name and a value/],
    ["x one", /line 1: "one" is not a number/],
    ["x NaN", /line 1: "NaN" is not a number/],
    ["x 1\nx 2", /line 2: "x" is given twice/],
    ["x 1,5", /line 1: .*--decimal comma/],
    ['{"values": {"x": "1"}}', /"values.x" is "1"/],
  ])("are refused as %j", (text, message) => {
    expect(refusal(() => readSolution(text))).toMatch(message);
  });
});
