import type { Progress } from "@knapcut/bnc";
import type { Terminal } from "../terminal.js";
import { formatGap, formatNumber } from "./text.js";

const HEADINGS = ["time", "phase", "nodes", "open", "incumbent", "bound", "gap"];
const WIDTHS = [7, 9, 12, 9, 15, 15, 9];
const DIGITS = 8;

/** The longest time without a row that stays. */
const ROW_SECONDS = 5;
/** Better solutions can come by the hundred; those within this time share a row. */
const IMPROVEMENT_SECONDS = 0.1;

const ERASE_LINE = "\r\x1b[K";

/** A row for each better solution or new phase and, on a terminal, a last row that keeps changing. */
export class ProgressTable {
  private readonly terminal: Terminal;
  private kept: Progress | undefined;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  update(progress: Progress): void {
    const { terminal, kept } = this;
    if (!kept) terminal.note(`${layOut(HEADINGS)}\n`);
    const row = layOut(cells(progress));
    const { columns } = terminal;
    const erase = columns === undefined ? "" : ERASE_LINE;
    if (!kept || isNews(progress, kept)) {
      terminal.note(`${erase}${row}\n`);
      this.kept = progress;
    } else if (columns !== undefined) {
      // A row that wrapped could not be erased.
      terminal.note(`${erase}${row.slice(0, columns - 1)}`);
    }
  }

  close(): void {
    if (this.kept && this.terminal.columns !== undefined) this.terminal.note(`${ERASE_LINE}\n`);
  }
}

function isNews(progress: Progress, kept: Progress): boolean {
  const wait = progress.objective === kept.objective ? ROW_SECONDS : IMPROVEMENT_SECONDS;
  return progress.phase !== kept.phase || progress.seconds - kept.seconds >= wait;
}

function cells(progress: Progress): string[] {
  return [
    `${progress.seconds.toFixed(1)}s`,
    progress.phase,
    String(progress.nodes + progress.subtreeNodes),
    String(progress.openNodes),
    formatNumber(progress.objective, DIGITS),
    formatNumber(progress.bound, DIGITS),
    formatGap(progress.gap),
  ];
}

function layOut(row: readonly string[]): string {
  return row.map((cell, k) => ` ${cell}`.padStart(WIDTHS[k])).join("");
}
