import type { Terminal } from "../terminal.js";

const SIGNIFICANT_DIGITS = 10;
const LINE_WIDTH = 80;

/** Names come from files, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\ufffd");
}

export function warnOn(terminal: Terminal): (message: string) => void {
  return (message) => terminal.note(`warning: ${printable(message)}\n`);
}

/** A number without its rounding noise, or a dash if it is unknown. */
export function formatNumber(value: number | null, digits: number = SIGNIFICANT_DIGITS): string {
  if (value === null) return "-";
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}

export function formatGap(gap: number | null): string {
  if (gap === null) return "-";
  const percent = 100 * gap;
  // Two decimals would show a small open gap as closed.
  return `${percent > 0 && percent < 0.01 ? percent.toPrecision(1) : percent.toFixed(2)}%`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Lines with the cells in columns, each set to the left ("l") or the right ("r"). */
export function table(rows: readonly (readonly string[])[], alignment: string): string[] {
  const widths = [...alignment].map((_, k) =>
    rows.reduce((width, row) => Math.max(width, row[k].length), 0),
  );
  const pad = (cell: string, k: number): string =>
    alignment[k] === "r" ? cell.padStart(widths[k]) : cell.padEnd(widths[k]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

/** The numbers after a label, over as many lines as they need. */
export function wrapList(label: string, numbers: readonly number[]): string[] {
  const lines = [label];
  for (const number of numbers) {
    if (lines[lines.length - 1].length + String(number).length >= LINE_WIDTH)
      lines.push(" ".repeat(label.length));
    lines[lines.length - 1] += ` ${number}`;
  }
  return lines;
}
