// Takes files of `knapcut solve --json` for one MKP, and checks them against each other.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const results = process.argv.slice(2).map((path) => JSON.parse(readFileSync(path, "utf8")));
for (const { status, objective, items, warnings } of results) {
  assert.equal(status, "optimal");
  assert.equal(objective, results[0].objective);
  assert.notEqual(items.length, 0);
  assert.deepEqual(warnings, []);
}
console.log(`The command line proved ${results[0].objective}`);
