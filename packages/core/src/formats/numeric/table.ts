import { InputError } from "../../errors.js";
import { assertWithin, MAX_ENTRIES } from "../../problems/limits.js";
import { parseDecimal } from "../number.js";
import { type DecimalMark, forEachLine } from "../source.js";

/** A line that is not all numbers: a title, a name, a heading or a mistake. */
export interface Remark {
  readonly text: string;
  readonly line: number;
  /** How many numbers come before it. */
  readonly position: number;
  /** If it starts like a line of numbers, the first word in it that is none. */
  readonly badWord: string | undefined;
  /** Whether it is surely a line of numbers with a mistake in it. */
  readonly isData: boolean;
}

/** The numbers of a file in order, each with its line, and the lines that hold something else. */
export interface NumberTable {
  readonly values: readonly number[];
  readonly lines: readonly number[];
  readonly remarks: readonly Remark[];
  /** The lines of a CSV file whose second cell is empty, though a later one is not. */
  readonly gappedLines: readonly number[];
}

/** A GAP has a cost for each weight, and there are headers and capacities too. */
const MAX_NUMBERS = 2.5 * MAX_ENTRIES;
const MAX_REMARKS = 1_000_000;

const COMMENT =
  /#(?!N\/A|[A-Z/0]+[!?])|\/\/|(?<!\d)%|(?<=\d[ \t]{1,20})\([a-z]{2}|(?<=\d[ \t]{1,20})(?:!|--|;(?![^;]*;))[ \t]*(?![Nn]a[Nn]\b|[Ii]nf\b|N\/?A\b|null\b)[A-Za-z]/;
const STARTS_LIKE_NUMBER = /^(?:[+-]?(?:\.?\d|nan$|inf(?:inity)?$)|n\/?a$|null$|#)/i;

const EMPTY_SECOND_CELL = /^[ "]*[\d.]+[ "]*([,;])[ "]*\1[^\d]*\d/;

/** The full-width forms of East Asian keyboards lie this far above their ASCII characters. */
const FULL_WIDTH_OFFSET = 0xfee0;

/** With a decimal point, commas separate numbers; with a decimal comma they do so only unquoted in CSV. */
export function readTable(raw: string, mark: DecimalMark): NumberTable {
  const text = raw.replace(/[\uff01-\uff5e]/g, (wide) =>
    String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET),
  );
  const values: number[] = [];
  const lines: number[] = [];
  const remarks: Remark[] = [];
  const gappedLines: number[] = [];
  const word = wordPattern(text, mark);
  forEachLine(text, (whole, line) => {
    const comment = whole.search(COMMENT);
    const content = comment < 0 ? whole : whole.slice(0, comment);
    const position = values.length;
    word.lastIndex = 0;
    for (let match = word.exec(content); match; match = word.exec(content)) {
      const value = parseDecimal(match[0], mark);
      if (Number.isNaN(value)) {
        const numbersBefore = values.length - position;
        const badWord =
          numbersBefore > 0 || STARTS_LIKE_NUMBER.test(match[0]) ? match[0] : undefined;
        // A title may start with a year or a date, but not with two numbers.
        const isData = numbersBefore > 1;
        remarks.push({ text: content.trim(), line, position, badWord, isData });
        if (remarks.length > MAX_REMARKS) throw new InputError("too many lines of text", { line });
        values.length = position;
        lines.length = position;
        return;
      }
      lines.push(line);
      assertWithin(values.push(value), MAX_NUMBERS, "numbers");
    }
    if (EMPTY_SECOND_CELL.test(content)) gappedLines.push(line);
  });
  return { values, lines, remarks, gappedLines };
}

function wordPattern(text: string, mark: DecimalMark): RegExp {
  if (mark === "point") return /[^\s,;|"]+/g;
  const quotedCells = /"[+-]?\d+,\d+"/.test(text) && !/[;\t]/.test(text);
  return quotedCells ? /(?<=")[+-]?\d+,\d+(?=")|[^\s,;|"]+/g : /[^\s,;|"]+(?:,[^\s,;|"]+)?/g;
}

export function startsLine({ lines }: NumberTable, position: number): boolean {
  return lines[position] !== lines[position - 1];
}

export function countLines(table: NumberTable): number {
  return table.lines.reduce((count, _, position) => count + Number(startsLine(table, position)), 0);
}

/** How many numbers the line has from this position on. */
export function restOfLine({ lines }: NumberTable, position: number): number {
  let end = position;
  while (end < lines.length && lines[end] === lines[position]) end++;
  return end - position;
}

/** The part of a table between two of its remarks. */
export function sliceTable(table: NumberTable, from: number, to: number): NumberTable {
  const { position: start } = table.remarks[from];
  const end = table.remarks[to]?.position;
  return {
    values: table.values.slice(start, end),
    lines: table.lines.slice(start, end),
    gappedLines: table.gappedLines,
    remarks: table.remarks
      .slice(from + 1, to)
      .map((remark) => ({ ...remark, position: remark.position - start })),
  };
}
