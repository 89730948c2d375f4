import { readFileSync } from "node:fs";
import { solve } from "@knapcut/bnc";
import { readModel } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { hasInstances, instancePath, publishedOptima } from "../../../../test/support/instances.js";

const FILES = [
  ..."p0033 p0201 p0282 p0548 lseu mod008 stein27 bell5 egout enigma flugpl gt2 khb05250 rgn vpm1 fiber set1ch"
    .split(" ")
    .map((name) => `miplib3/${name}.mps`),
  "gap/c05100",
];

describe.skipIf(!hasInstances)("public instances", () => {
  it.each(FILES)(
    "%s is proved at its published value, and no step loses that optimum",
    async (file) => {
      const { value } = publishedOptima().find((row) => row.file === file);
      const model = readModel(readFileSync(instancePath(file)));
      const result = await solve(model);
      expect(result.status).toBe("optimal");
      expect(Math.abs(result.objective - value)).toBeLessThanOrEqual(
        1e-6 * Math.max(1, Math.abs(value)),
      );
      const checked = await solve(model, {
        heuristics: false,
        nodeLimit: 50,
        debugSolution: result.values,
      });
      expect(checked.bound).toBeLessThanOrEqual(value + 1e-6 * Math.max(1, Math.abs(value)));
    },
  );
});
