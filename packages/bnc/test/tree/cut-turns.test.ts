import { describe, expect, it } from "vitest";
import { CutTurns } from "../../src/tree/cut-turns.js";

/** Of 100 plunges, those that begin with a round, where a branching gains 1 for the same work. */
function turnsAt(turns, gainOfRound) {
  let taken = 0;
  for (let plunge = 0; plunge < 100; plunge++) {
    turns.branchings.record(1, 1000);
    if (!turns.take()) continue;
    turns.rounds.record(gainOfRound, 1000);
    taken++;
  }
  return taken;
}

describe("rounds of cuts in the tree", () => {
  it("begin every plunge while they lift a node as branching does", () =>
    expect(turnsAt(new CutTurns(), 1)).toBe(100));

  it("get rarer as they gain less, and never stop", () => {
    const [weak, vain] = [0.1, 0].map((gain) => turnsAt(new CutTurns(), gain));
    expect(weak).toBeLessThan(50);
    expect(vain).toBeLessThan(weak / 2);
    expect(vain).toBeGreaterThan(5);
  });

  it("come back when they gain again", () => {
    const turns = new CutTurns();
    turnsAt(turns, 0);
    expect(turnsAt(turns, 2)).toBeGreaterThan(80);
  });

  it("are not judged by a node that was pruned with no cutoff to measure against", () => {
    const turns = new CutTurns();
    turns.branchings.record(Infinity, 1000);
    expect(turnsAt(turns, 1)).toBe(100);
  });
});
