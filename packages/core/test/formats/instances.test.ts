import { readdirSync, readFileSync } from "node:fs";
import { modelRows, readModel, readModels, writeLp, writeMps } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { hasInstances, instancePath, publishedOptima } from "../../../../test/support/instances.js";
import { withHighsReading } from "./peers.js";
import { read, refusalOf } from "./support.js";

const filesIn = (...folders) =>
  folders.flatMap((folder) =>
    hasInstances ? readdirSync(instancePath(folder)).map((name) => `${folder}/${name}`) : [],
  );
const bytesOf = (file) => readFileSync(instancePath(file));

const MODEL_FILES = filesIn("miplib3", "formats/highs", "formats/scip").filter((file) =>
  /\.(mps|lp)$/.test(file),
);
const isQuadratic = (file) =>
  /^(QUADOBJ|QMATRIX|QSECTION)|^[^\\*\n]*\s\[\s?\w|\^ ?2/m.test(bytesOf(file).toString());
const FAULTY = {
  "formats/highs/1448.lp": /no model found/,
  "formats/highs/warnings.mps": /row "R11" is not in ROWS/,
};
/** Files that HiGHS refuses or misreads, each with a line that a right reading has. */
const BEYOND_HIGHS = {
  "formats/highs/1449a.lp": "a in [0, 0]",
  "formats/highs/1449b.lp": "c1: 1 a in [1, Infinity]",
  "formats/highs/1451.lp": "end: 1 x in [3, Infinity]",
  "formats/highs/comment.mps": "R0: 1 C0 + 1 C1 in [1, 2]",

  "formats/highs/silly-names.mps": "min -1 C0 + -1 OBJSENSE + -1 RANGES + -1 RHS + -1 C1 + 0",
};

/** HiGHS drops coefficients up to this size. */
const SMALL = 1e-9;

/** A model's numbers as plain lists, with the entries of each row in the order of their columns. */
function numbers(model) {
  const list = (values) => Array.from(values, (value: number) => value + 0).join();
  const rows = modelRows(model).map(({ indices, values, lower, upper }) => {
    const entries = Array.from(indices, (j: number, k) => [j, values[k]]).filter(
      ([, value]) => Math.abs(value) > SMALL,
    );
    return `${lower} ${entries.sort((a, b) => a[0] - b[0]).join(" ")} ${upper}`;
  });
  return [
    model.sense,
    model.objectiveOffset + 0,
    ...[model.cost, model.colLower, model.colUpper, model.colType].map(list),
    ...rows,
  ];
}

function fromHighs(peer) {
  const { matrix, sense, offset, colCost, integrality, ...rest } = peer.getLp("csr");
  return {
    ...rest,
    ...{ rowStart: matrix.starts, rowIndex: matrix.indices, rowValue: matrix.values },
    sense: sense === 1 ? "min" : "max",
    objectiveOffset: offset,
    cost: colCost,
    colType: integrality?.length ? integrality : new Uint8Array(rest.numCols),
  };
}

describe.skipIf(!hasInstances)("the public instances", () => {
  it.each(filesIn("mkp", "bppc", "gap"))(
    "%s is recognised, with every published problem",
    (file) => {
      const models = readModels(bytesOf(file), { onWarning: (message) => expect.fail(message) });
      expect(new Set(models.map(({ problem }) => problem.kind))).toEqual(
        new Set([file.split("/")[0]]),
      );
      for (const { index } of publishedOptima().filter((row) => row.file === file)) {
        expect(
          models[Number(index || 1) - 1] ?? models.find(({ name }) => name.startsWith(index)),
          index,
        ).toBeDefined();
      }
    },
  );

  it("hold one problem in both MKP layouts", () => {
    const [a, b] = [
      readModel(bytesOf("mkp/sento1.dat")),
      readModel(bytesOf("mkp/mknap2.txt"), { index: 1 }),
    ];
    expect({ ...a.problem, name: "SENTO1.DAT" }).toEqual(b.problem);
  });

  it.each(MODEL_FILES)("%s is read as HiGHS reads it, or refused by name", (file) => {
    const bytes = bytesOf(file);
    const refusal = isQuadratic(file) ? /quadratic terms are not supported/ : FAULTY[file];
    if (refusal) {
      expect(refusalOf(bytes)).toMatch(refusal);
    } else if (file in BEYOND_HIGHS) {
      expect(read(bytes)).toContain(BEYOND_HIGHS[file]);
    } else {
      const theirs = withHighsReading(file.split(".").at(-1), bytes, fromHighs);
      expect(numbers(readModel(bytes))).toEqual(numbers(theirs));
    }
  });

  it.each(["miplib3/dsbmip.mps", "formats/highs/test.mps", "formats/scip/semicon1.mps"])(
    "%s is written so that HiGHS reads it as we do",
    (file) => {
      const model = readModel(bytesOf(file));
      for (const [format, text] of [
        ["mps", writeMps(model)],
        ["lp", writeLp(model)],
      ]) {
        expect(numbers(withHighsReading(format, text, fromHighs))).toEqual(
          numbers(readModel(text)),
        );
      }
    },
  );
});
