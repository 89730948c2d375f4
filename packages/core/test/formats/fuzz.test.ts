import { gzipSync } from "node:zlib";
import { assertModel, FORMATS, InputError, Random, readModels, readSolution } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { SAMPLES } from "./support.js";

const WORDS = [
  ...Object.values(SAMPLES).flatMap((text) => text.split(/\s+/)),
  ..."\n\n\n\t ,;:+-*^[]()<>=\"'\\/#$%.e",
  ...["NaN", "inf", "-inf", "1e30", "1e308", "999999999999999", "1000000000", "0", "-1", "1,5"],
  ...["__proto__", "constructor", "problem A", "free", "OBJSENSE", "OBJNAME", "SC", "semi", "->"],
];

function mutate(text, random) {
  const pieces = text.split(/(\s+)/);
  const position = () => random.integer(0, pieces.length - 1);
  const word = () => WORDS[random.integer(0, WORDS.length - 1)];
  const edits = [
    () => pieces.splice(position(), 1),
    () => pieces.splice(position(), 1, word()),
    () => pieces.splice(position(), 0, word()),
    () => pieces.splice(position(), 0, ...pieces.slice(position(), position())),
    () => pieces.splice(position(), random.integer(1, 20)),
    () => pieces.splice(position(), 0, String.fromCharCode(random.integer(0, 0x2100))),
  ];
  for (let k = random.integer(1, 4); k > 0; k--) edits[random.integer(0, edits.length - 1)]();
  return pieces.join("");
}

/** The InputError of a read, or nothing if it gave valid models. Any other error fails the test. */
function faultOf(input, options = {}) {
  let models = [];
  try {
    models = readModels(input, options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw new Error(`${JSON.stringify([input, options]).slice(0, 2000)} crashed`, { cause: error });
  }
  models.forEach(assertModel);
  return undefined;
}

describe("any input ends in a model or in an error with its line", () => {
  it.each(Object.entries(SAMPLES))("for edits of %s", (format, sample) => {
    const random = new Random(7);
    let accepted = 0;
    for (let round = 0; round < 900; round++) {
      const text = mutate(sample, random);
      const options = {
        format: ["auto", format, FORMATS[random.integer(0, FORMATS.length - 1)]][round % 3],
        decimal: round % 10 === 0 ? "comma" : undefined,
      };
      const fault = faultOf(text, options);
      // A fault in well-formed JSON is located by its field.
      const isJson = options.format === "json" || /^\s*[{[]/.test(text);
      if (!fault) accepted++;
      else if (!isJson) expect(fault.line, `${text}: ${fault.message}`).toBeGreaterThan(0);
    }
    expect(accepted).toBeGreaterThan(10);
    expect(accepted).toBeLessThan(600);
  });

  it("for damaged gzip files", () => {
    const random = new Random(7);
    const packed = gzipSync(SAMPLES.mps);
    for (let round = 0; round < 500; round++) {
      const bytes = Buffer.from(packed);
      bytes[random.integer(10, bytes.length - 6)] ^= random.integer(1, 255);
      const fault = faultOf(bytes);
      if (!fault) expect(readModels(bytes)).toEqual(readModels(packed));
    }
  });

  it("for edits of a solution file", () => {
    const random = new Random(7);
    for (let round = 0; round < 900; round++) {
      let values = {};
      try {
        values = readSolution(mutate('=obj= 7\nx 1\n"y z" 2.5 (obj:3)\n', random)).values ?? {};
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      expect(Object.values(values).every(Number.isFinite)).toBe(true);
    }
  });

  // A reader that is quadratic in any of these would run into the suite's limit for hangs.
  it.each([" ", "\n", "1", "a", ",", "1,", "-", "x[", "x(", "\\*", "/*", "#", '"', "a+", "x+1"])(
    "for a long run of %j",
    (piece) => {
      const run = piece.repeat(100_000);
      for (const sample of [SAMPLES.lp, SAMPLES.mps, SAMPLES.bppc, SAMPLES.json]) {
        const middle = sample.indexOf("\n", sample.length / 3) + 1;
        for (const at of [0, middle]) {
          const fault = faultOf(sample.slice(0, at) + run + sample.slice(at));
          expect(fault?.message.length ?? 0).toBeLessThan(400);
        }
      }
    },
  );
});
