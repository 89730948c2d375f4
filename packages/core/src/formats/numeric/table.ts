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
}

/** The numbers of a file in order, each with its line, and the lines that hold something else. */
export interface NumberTable {
  readonly values: readonly number[];
  readonly lines: readonly number[];
  readonly remarks: readonly Remark[];
}

/** A GAP has a cost for each weight, and there are headers and capacities too. */
const MAX_NUMBERS = 2.5 * MAX_ENTRIES;
const MAX_REMARKS = 1_000_000;

const COMMENT = /#(?!N\/A|[A-Z/0]+[!?])|\/\/|(?<!\d)%/;
const STARTS_LIKE_NUMBER = /^(?:[+-]?(?:\.?\d|nan$|inf(?:inity)?$)|n\/?a$|null$|#)/i;

/** With a decimal point, commas separate numbers; with a decimal comma they do so only unquoted in CSV. */
export function readTable(text: string, mark: DecimalMark): NumberTable {
  const values: number[] = [];
  const lines: number[] = [];
  const remarks: Remark[] = [];
  const quotedCells = mark === "comma" && /"[+-]?\d+,\d+"/.test(text) && !/[;\t]/.test(text);
  const word = wordPattern(mark, quotedCells);
  forEachLine(text, (whole, line) => {
    const comment = whole.search(COMMENT);
    const content = comment < 0 ? whole : whole.slice(0, comment);
    const position = values.length;
    word.lastIndex = 0;
    for (let match = word.exec(content); match; match = word.exec(content)) {
      const value = parseDecimal(match[0], mark);
      if (Number.isNaN(value)) {
        const suspect = values.length > position || STARTS_LIKE_NUMBER.test(match[0]);
        remarks.push({
          text: content.trim(),
          line,
          position,
          badWord: suspect ? match[0] : undefined,
        });
        if (remarks.length > MAX_REMARKS) throw new InputError("too many lines of text", { line });
        values.length = position;
        lines.length = position;
        return;
      }
      lines.push(line);
      assertWithin(values.push(value), MAX_NUMBERS, "numbers");
    }
  });
  return { values, lines, remarks };
}

function wordPattern(mark: DecimalMark, quotedCells: boolean): RegExp {
  if (quotedCells) return /(?<=")[+-]?\d+,\d+(?=")|[^\s,;|"]+/g;
  return mark === "comma" ? /[^\s,;|"]+(?:,[^\s,;|"]+)?/g : /[^\s,;|"]+/g;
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
    remarks: table.remarks
      .slice(from + 1, to)
      .map((remark) => ({ ...remark, position: remark.position - start })),
  };
}
