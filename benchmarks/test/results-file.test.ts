import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ResultsFile, readRuns, writeRuns } from "../src/runner/results-file.js";
import { linesOf, makeRun, scratchFolder } from "./support.js";

const first = makeRun({ instance: "größe" });
const second = makeRun({ instance: "背包" });

test("a file cut at any byte keeps its whole lines and takes new ones", () => {
  const path = join(scratchFolder(), "runs.jsonl");
  writeRuns(path, [first, second]);
  const bytes = readFileSync(path);
  const firstEnd = bytes.indexOf("\n");
  const lengths = [0, 1, 11, 12, firstEnd - 1, firstEnd, firstEnd + 1, firstEnd + 5];
  lengths.push(bytes.indexOf("背") + 1, bytes.length - 2, bytes.length - 1, bytes.length);
  for (const length of lengths) {
    writeFileSync(path, bytes.subarray(0, length));
    new ResultsFile(path).append(makeRun({ instance: "new" }));
    const kept = [length >= firstEnd && "größe", length >= bytes.length - 1 && "背包", "new"];
    expect(linesOf(path).map((run) => run.instance)).toEqual(kept.filter(Boolean));
  }
});

test("the latest run of a cell counts, in whatever order the files come", () => {
  const folder = scratchFolder();
  const [a, b] = ["a", "b"].map((name) => join(folder, name));
  const later = makeRun({ instance: "größe", finishedAt: "2024-02-01T00:00:00.000Z" });
  writeRuns(a, [first, second]);
  writeRuns(b, [later]);
  expect(readRuns([a, b])).toEqual([later, second]);
  expect(readRuns([b, a])).toEqual([later, second]);
});

test.each([
  ["my notes", /line 1: this is not a benchmark result/],
  ["null\n", /line 1: this is not a benchmark result/],
  ['{"version":1,"sui\n\n', /line 1: this is not a benchmark result/],
  ['\n{"version":2}\n', /line 2: the result has version 2/],
  ['{"version":1,"suite":"miplib"}\n', /line 1: the result has no valid "profile"/],
])("%j is refused and left as it is", (contents, message) => {
  const path = join(scratchFolder(), "other.txt");
  writeFileSync(path, contents);
  expect(() => new ResultsFile(path)).toThrow(message);
  expect(readFileSync(path, "utf8")).toBe(contents);
});
