import { InputError } from "../../errors.js";
import type { Source } from "../source.js";
import { isAligned, type Reading } from "./reading.js";
import { type NumberTable, restOfLine } from "./table.js";

/**
 * A matrix has as many numbers when it is transposed, when each capacity ends its row, or when the
 * header's sizes are swapped. Only the line breaks show that, so they are compared with the lists.
 */
export function checkShape(table: NumberTable, reading: Reading, warn: Source["warn"]): void {
  const { layout, spans } = reading;
  if (layout.sizes[0] === layout.sizes[1] || isAligned(table, reading, true)) return;
  const aligned = isAligned(table, reading, false);
  const { start, sizes, blocks } = spans[0];
  const lists = blocks.filter(({ what }) => what !== "optimum");
  const first = start + layout.headerLength;
  const lengths = lineLengths(
    table,
    first,
    lists.reduce((end, { count, length }) => end + count * length, first),
  );
  const rows = lists.find(({ what }) => what === "capacity")?.length ?? 0;
  const expected = lists.map(({ what, count, length }) => `${count}×${length} ${what}`).join(", ");
  const doubt = `the line breaks do not match ${layout.describe(...sizes)} (${expected} values)`;
  const line = table.lines[first];
  if (hasOtherShape(lengths, lists[0].length, rows, aligned)) {
    const advice = `reorder the numbers, or pass --format ${layout.name} if they are in that order`;
    throw new InputError(`${doubt}: ${advice}`, { line });
  }
  if (!aligned) warn(`${doubt}; the numbers are taken in that order`, line);
}

function lineLengths(table: NumberTable, from: number, to: number): number[] {
  const lengths: number[] = [];
  for (let at = from; at < to; at += lengths[lengths.length - 1])
    lengths.push(restOfLine(table, at));
  return lengths;
}

/** Whether the lines follow the problem's sizes, which mere wrapping would not make them do. */
function hasOtherShape(lengths: number[], items: number, rows: number, aligned: boolean): boolean {
  const sizes = [items, items + 1, rows, rows + 1];
  if (!lengths.every((length) => sizes.includes(length))) return false;
  const [width] = lengths;
  if (aligned) return rows > 1 && items > rows && width === items;
  const last = lengths.length - 1;
  const wrapped = lengths.every((length, k) => (k < last ? length === width : length <= width));
  return !wrapped || (width === rows && items < rows);
}
