import { gzipSync } from "node:zlib";
import { readModel, readModels } from "@knapcut/core";
import { describe, expect, it } from "vitest";
import { gunzip } from "../../src/formats/gzip.js";
import { read, refusal, refusalOf, SAMPLES, warningsOf } from "./support.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (c: string) => c.codePointAt(0)).buffer);
const cells = (text, separator) => text.replace(/ +/g, separator);

const SAVED_AS = {
  "UTF-8 with a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "a string with a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16LE without a mark": utf16,
  "UTF-16BE without a mark": (text) => utf16(text).swap16(),
  "UTF-32LE": (text) => utf32(`\ufeff${text}`),
  "UTF-32BE": (text) => utf32(`\ufeff${text}`).swap32(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no final newline": (text) => text.trimEnd(),
  "a DOS end-of-file mark": (text) => `${text}\x1a`,
  "blank lines": (text) => `\n \n${text.replaceAll("\n", "  \n\t\n")}`,
  tabs: (text) => cells(text, "\t"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "typographic minus signs": (text) => text.replaceAll("-", "\u2212"),
  "indented lines": (text) => text.replace(/^/gm, "   "),
  gzip: (text) => gzipSync(text),
  "gzipped UTF-16": (text) => gzipSync(utf16(`\ufeff${text}`)),
  "gzip in two members": (text) =>
    Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
};

describe.each(Object.entries(SAMPLES))("a file in the format %s", (format, text) => {
  const clean = read(text, { format });

  it.each(Object.entries(SAVED_AS))("is the same saved with %s", (_, save) => {
    expect(read(save(text))).toEqual(clean);
  });

  if (format === "json") return;

  it.each(["Budget für 2026", "2026 budget", "Maximum profit, 2nd try", "# 12 13"])(
    "is the same under the title %s",
    (title) => expect(read(Buffer.from(`${title}\n\n${text}`, "latin1"))).toEqual(clean),
  );

  it("is the same with comments", () => {
    const mark = { lp: "\\", mps: "*" }[format] ?? "//";
    expect(read(text.replaceAll("\n", `\n${mark} 1,5 <= 2 rows\n`))).toEqual(clean);
  });

  it("ignores the case of keywords", () => {
    const lower = (lines) => lines.map((line) => line.toLowerCase());
    expect(lower(read(text.toLowerCase()))).toEqual(lower(clean));
    expect(lower(read(text.toUpperCase()))).toEqual(lower(clean));
  });

  it("asks what a decimal comma is, and takes the answer", () => {
    const commas = text.replaceAll(".", ",");
    expect(refusalOf(commas)).toMatch(/^line \d+: "-?\d,5" .*--decimal comma/);
    expect(read(commas, { decimal: "comma" })).toEqual(clean);
    expect(refusalOf(text, { decimal: "comma" })).toMatch(/has a point/);
  });

  it.each(["NaN", "1e999", "0x10"])("refuses the coefficient %s with its line", (bad) => {
    expect(refusalOf(text.replace(/\d\.5/, bad))).toMatch(/^line \d+: /);
  });

  if (format === "lp") return;

  it.each([",", ";", ", "])("is the same as a table separated by '%s'", (separator) => {
    expect(read(cells(text, separator))).toEqual(clean);
    expect(read(cells(text, separator).replaceAll("\n", `${separator}${separator}\n`))).toEqual(
      clean,
    );
  });

  it("is the same as a table of quoted cells", () => {
    expect(read(cells(text, ",").replace(/[^,\n]+/g, '"$&"'))).toEqual(clean);
  });
});

describe("decoding", () => {
  it("keeps names from a legacy code page, and says so", () => {
    const bytes = Buffer.from("Minimize\n größe\nSubject To\n größe >= 1\nEnd", "latin1");
    expect(readModel(bytes).colNames).toEqual(["größe"]);
    expect(warningsOf(bytes, { file: "a.lp" })).toEqual([
      expect.stringMatching(/^a\.lp: .*Windows-1252/),
    ]);
  });

  it.each([
    ["", /empty/],
    [" \n\n", /empty/],
    [Buffer.from("PK\x03\x04...."), /zip archive/],
    [Buffer.from("BZh91AY&SY"), /bzip2/],
    [Buffer.from([1, 2, 0, 3, 4, 5, 6, 7, 8, 9]), /binary data/],
    [42, /string or a Uint8Array/],
  ])("refuses %j", (input, message) => {
    expect(refusalOf(input)).toMatch(message);
  });

  it("refuses a gzip file that is cut short or has any bit of its data changed", () => {
    const packed = gzipSync(SAMPLES["mkp-a"], { level: 0 });
    for (let length = 2; length < packed.length; length++) {
      expect(refusalOf(packed.subarray(0, length))).toMatch(/gzip data is damaged/);
    }
    const changed = Buffer.from(packed);
    changed[changed.indexOf("10 7")] = "2".charCodeAt(0);
    expect(refusalOf(changed)).toMatch(/checksum/);
  });

  it("stops unpacking at the limit", () => {
    const packed = gzipSync(Buffer.alloc(1_000_000, " "));
    expect(gunzip(packed, 999_999)).toBeUndefined();
    expect(gunzip(Buffer.concat([packed, gzipSync("")]), 999_999)).toBeUndefined();
    expect(gunzip(packed, 1_000_000)).toHaveLength(1_000_000);
  });
});

describe("options", () => {
  it.each([
    [{ fromat: "lp" }, /unknown field "fromat"/],
    [{ format: "xml" }, /"format" is "xml"/],
    [{ sense: "up" }, /"sense" is "up"/],
    [{ decimal: "," }, /"decimal" is ","/],
    [{ index: 0 }, /"index" is 0/],
    [{ index: 2 }, /holds 1 problem: there is no problem 2/],
  ])("refuses %j", (options, message) => {
    expect(refusalOf(SAMPLES.lp, options)).toMatch(message);
  });

  it("sets the sense of a GAP and of a general model, but not of an MKP", () => {
    expect(readModel(SAMPLES.gap, { sense: "max" }).problem.sense).toBe("max");
    expect(readModel(SAMPLES.mps, { sense: "max" }).sense).toBe("max");
    expect(refusalOf(SAMPLES["mkp-a"], { sense: "min" })).toMatch(/always max/);
  });

  it("names models and errors after the file", () => {
    const two = `2\n${SAMPLES.gap}${SAMPLES.gap}`;
    expect(readModels(two, { file: "in/gap1.txt.gz" }).map(({ name }) => name)).toEqual([
      "gap1#1",
      "gap1#2",
    ]);
    expect(refusal(() => readModel(two, { file: "g" }))).toBe(
      "g: the file holds 2 problems: choose one with --index",
    );
  });
});
