import { solve } from "@knapcut/bnc";
import { describe, expect, it } from "vitest";
import { build } from "./small-models.js";

const binary = (cost) => ({ type: "binary", cost });
const integer = (cost, lower = 0) => ({ type: "integer", cost, lower });

const CASES = {
  "no variables": [build([], [], { objectiveOffset: 4 }), 4],
  "no variables and an impossible row": [build([], [[[], { lower: 1 }]]), "infeasible"],
  "no rows": [build([{ type: "integer", cost: -2, upper: 3.5 }], []), -6],
  "a pure LP": [build([{ cost: 1 }, { cost: 2 }], [[[1, 3], { lower: 2 }]]), 4 / 3],
  "no integer between the bounds": [
    build([{ type: "integer", lower: 0.2, upper: 0.8 }], []),
    "infeasible",
  ],
  "a parity conflict over unbounded integers": [
    build([integer(0), integer(0)], [[[6, -4], { lower: 3, upper: 3 }]]),
    "infeasible",
  ],
  "an unbounded LP with no integer point": [
    build(
      [{ cost: -1 }, binary(0), binary(0)],
      [
        [[0, 1, 1], { lower: 1, upper: 1 }],
        [[0, 1, -1], { lower: 0, upper: 0 }],
      ],
    ),
    "infeasible",
  ],
  "an unbounded integer": [
    build([integer(-1), integer(0)], [[[1, -1], { upper: 1 }]]),
    "unbounded",
  ],
  "a big M that a tiny value would open": [
    build(
      [binary(900), { cost: 1 }],
      [
        [[-1e9, 1], { upper: 0 }],
        [[0, 1], { lower: 2 }],
      ],
    ),
    902,
  ],
  "two big Ms, one of which must open": [
    build(
      [binary(900), binary(700), { cost: 1 }, { cost: 3 }],
      [
        [[-1e8, 0, 1, 0], { upper: 0 }],
        [[0, -1e8, 0, 1], { upper: 0 }],
        [[0, 0, 1, 1], { lower: 2 }],
      ],
    ),
    706,
  ],
  "weights that overflow a capacity of ten billion by one": [
    build([binary(-5), binary(-5), binary(-6)], [[[5e9 + 1, 5e9, 9e9], { upper: 1e10 }]]),
    -6,
  ],
  "costs far below the tolerances": [
    build([binary(-5e-10), binary(-4e-10), binary(-3e-10)], [[[4, 3, 2], { upper: 5 }]]),
    -7e-10,
  ],
  "a unit of profit beside a constant of a trillion": [
    build([binary(-5), binary(-4), binary(-2)], [[[4, 3, 2], { upper: 5 }]], {
      objectiveOffset: 1e12,
    }),
    1e12 - 6,
  ],
  "a semi-continuous variable with no upper bound": [
    build([{ type: "semi-continuous", cost: 1, lower: 10 }, { cost: 5 }], [[[1, 1], { lower: 3 }]]),
    10,
  ],
  "a semi-continuous variable far above its threshold": [
    build([{ type: "semi-continuous", cost: 1, lower: 10 }], [[[1], { lower: 12345.5 }]]),
    12345.5,
  ],
  "semi-continuous variables whose bounds are too large to be coefficients": [
    build(
      [
        { type: "semi-continuous", cost: 1, lower: 10, upper: 1e18 },
        { type: "semi-continuous", cost: -1, lower: -1e15, upper: -4 },
      ],
      [
        [[1, 0], { lower: 3 }],
        [[0, 1], { upper: -1 }],
      ],
    ),
    14,
  ],
  "a zero stored in the matrix": [
    {
      ...build(
        [integer(1), { cost: 1, lower: -Infinity }],
        [
          [[1, 0], { lower: 0 }],
          [[1, 1], { lower: 2.5 }],
          [[0, 1], { lower: 1 }],
        ],
      ),
      rowValue: Float64Array.of(0, 1, 0, 1),
    },
    4,
  ],
  "an equation of five billion, whose rounding error must not fix a binary": [
    build(
      [
        { cost: -0.4, lower: 47766.8, upper: 1e5 },
        { type: "integer", cost: -10, upper: 1e5 },
        binary(-900),
      ],
      [
        [[192, 0, -31.99560546875], { lower: 9171260, upper: 9171269 }],
        [[73728, 16384, 3583.99951171875], { lower: 5121040384, upper: 5121040384 }],
      ],
    ),
    (-0.4 * (5121040384 - 16384 * 97611 - 3583.99951171875)) / 73728 - 976110 - 900,
  ],
  "cuts that leave the LP a single point": [
    build(
      [
        ...[
          { cost: -20000, upper: 1 },
          { cost: 0.04, upper: 1e5 },
          { type: "integer", upper: 10 },
        ],
        ...[
          { type: "integer", cost: 1e4, upper: 1000 },
          { cost: 5, upper: 1 },
        ],
        ...[{ cost: 0.1, upper: 1 }, binary(-900), binary(0.03)],
      ],
      [
        [[-0.01171875, 0, 0, 0, 0, -14, 0, 0.109375], { upper: -0.01171875 }],
        [[0, -72, -448, 160, 0, 56, 0, 256], { lower: -6731048, upper: -6731048 }],
        [[6144, 8, 0, 0.0390625, 0, 0, -14336], { lower: 740905.515625, upper: 740907.515625 }],
        [
          [0, 256, 0.01171875, 0, -0.75, 0, 0, -3.5],
          { lower: 23971071.34375, upper: 23971071.34375 },
        ],
        [[2.5, 1024, -0.109375, 0, 0, 640, 0, -2.5], { lower: 95884289.625, upper: 95884289.625 }],
      ],
    ),
    882850.48,
  ],
  "a negative semi-integer variable that is best left at zero": [
    build([{ type: "semi-integer", cost: 1, lower: -9, upper: -4 }], [[[1], { lower: -3 }]]),
    0,
  ],
};

describe.each([
  ["by default", {}],
  ["as written", { plain: true }],
  ["by branching alone", { plain: true, heuristics: false, cuts: "none" }],
])("solved %s", (_, options) => {
  it.each(Object.entries(CASES))("%s", async (__, [model, expected]) => {
    const { status, objective } = await solve(model, options);
    expect(status).toBe(typeof expected === "string" ? expected : "optimal");
    if (typeof expected === "string") expect(objective).toBeNull();
    else expect(Math.abs(objective - expected)).toBeLessThanOrEqual(1e-13 * Math.abs(expected));
  });
});

it("does not believe a warm start that calls a thin LP infeasible", async () => {
  const whole = (cost, upper) => ({ type: "integer", cost, upper });
  const model = build(
    [
      ...[{ cost: 10, upper: 1 }, whole(0.06, 1e5), binary(8), { cost: -20000, upper: 1 }],
      ...[whole(-2000, 1e5), binary(-0.05), whole(-7 * 0.1, 1000)],
    ],
    [
      [[-4.5, 0, -0.125, -2], { lower: -4.5 }],
      [[10240, 0, -256, 0.0234375, 4.5, -1.5, 0.0087890625], { lower: 51082.5009765625 }],
      [[0, 0, -3.5, 0, -0.21875], { lower: -1990.59375 }],
      [[-96, -512, 0, -160, -40, -1792, 768], { lower: -24601772, upper: -24601764 }],
      [
        [0, 3072, 0, 0.03125, 2304, -0.0390625, 10],
        { lower: 166597433.9609375, upper: 166597433.9609375 },
      ],
    ],
  );
  for (const heuristics of [true, false]) {
    const { status, objective } = await solve(model, { plain: true, heuristics });
    expect([status, objective]).toEqual(["optimal", expect.closeTo(-18151184.59, 1)]);
  }
});
