import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { casePath, knapcut } from "./support.js";

const CASES = readFileSync(casePath("expected.csv"), "utf8")
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(",").slice(0, 2));

/** What the notes in expected.csv ask to be said. Other cases must be silent. */
const MESSAGES = {
  "not-a-model.lp": /^error: .*no model found/,
  "quadratic.lp": /^error: .*line 2: quadratic terms are not supported/,
  "negative-upper.mps": /^warning: .*minus infinity/,
  "marker-no-bounds.mps": /^warning: .*binary/,
  "mkp-truncated.txt": /^error: .*expected 14 numbers after it, found 11/,
  "bppc-unknown-item.txt": /^error: .*line 2: .*item 9/,
};

describe("the awkward cases", () => {
  it.each(CASES)("%s gives %s", async (file, expected) => {
    const { status, stdout, stderr } = await knapcut([
      "solve",
      casePath(file),
      "--json",
      "--time-limit",
      "60",
    ]);
    expect(stderr).toMatch(MESSAGES[file] ?? /^$/);
    if (expected === "error") {
      expect([status, stdout, stderr.split("\n").length]).toEqual([2, "", 2]);
      return;
    }
    const result = JSON.parse(stdout);
    expect([status, result.status]).toEqual([
      0,
      Number.isNaN(Number(expected)) ? expected : "optimal",
    ]);
    if (result.status === "optimal") expect(result.objective).toBeCloseTo(Number(expected), 6);
  });

  it("names the oversized item", async () => {
    const { stdout } = await knapcut(["solve", casePath("bppc-oversized.txt")]);
    expect(stdout).toMatch(/status +infeasible\nreason +item 2 weighs 12/);
  });
});
