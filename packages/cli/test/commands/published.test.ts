import { describe, expect, it } from "vitest";
import { hasInstances, instancePath, publishedOptima } from "../../../../test/support/instances.js";
import { knapcut } from "./support.js";

/** This is slow to prove. The tests of the readers compare its model with HiGHS's. */
const SLOW = /sp150x300d/;

describe.skipIf(!hasInstances)("the reader tests of HiGHS and SCIP", () => {
  const rows = publishedOptima().filter(
    ({ file }) => file.startsWith("formats/") && !SLOW.test(file),
  );

  it.each(rows)("$file gives $value", async ({ file, value }) => {
    const { status, objective } = JSON.parse(
      (await knapcut(["solve", instancePath(file), "--json"])).stdout,
    );
    if (typeof value === "string") expect(status).toBe(value);
    else expect([status, objective]).toEqual(["optimal", expect.closeTo(value, 5)]);
  });
});
