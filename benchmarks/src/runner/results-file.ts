import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError, type InputLocation } from "@knapcut/core";
import { cellOf, type Run } from "./job.js";

const VERSION = 1;
const LINE_START = '{"version":';
const TEXT_FIELDS = [
  ...["suite", "profile", "set", "group", "instance", "setting", "solver"],
  ...["commit", "build", "finishedAt"],
];
const OBJECT_FIELDS = ["source", "options", "machine", "outcome"];

/** A JSON Lines file of runs, open for appending. */
export class ResultsFile {
  private readonly path: string;
  private readonly byCell: Map<string, Run>;

  /** Creates the file, or reads it and cuts off a last line that a kill left unfinished. */
  constructor(path: string) {
    this.path = path;
    if (!existsSync(path)) writeRuns(path, []);
    const { runs, intact } = parseFile(path);
    this.byCell = new Map(latestRuns(runs).map((run) => [cellOf(run), run]));
    truncateSync(path, Buffer.byteLength(intact));
    if (intact !== "" && !intact.endsWith("\n")) appendFileSync(path, "\n");
  }

  get runs(): Run[] {
    return [...this.byCell.values()];
  }

  latest(cell: string): Run | undefined {
    return this.byCell.get(cell);
  }

  /** Returns once the line is on the disk, so that not even a power cut loses it. */
  append(run: Run): void {
    appendFileSync(this.path, toLine(run), { flush: true });
    this.byCell.set(cellOf(run), run);
  }
}

/** The latest run of each cell in the given files. */
export function readRuns(paths: readonly string[]): Run[] {
  return latestRuns(paths.flatMap((path) => parseFile(path).runs));
}

/** Replaces a file in one step, so that it may be one of the files that `runs` came from. */
export function writeRuns(path: string, runs: readonly Run[]): void {
  const draft = `${path}.${process.pid}.tmp`;
  withFileErrors(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, runs.map(toLine).join(""));
    renameSync(draft, path);
  });
}

/** Turns a missing file or a lack of permission into an `InputError`. */
export function withFileErrors<Result>(file: string, access: () => Result): Result {
  try {
    return access();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new InputError(error.message.split(",")[0], { file });
  }
}

function latestRuns(runs: readonly Run[]): Run[] {
  const byCell = new Map<string, Run>();
  for (const run of runs) {
    const earlier = byCell.get(cellOf(run));
    if (!earlier || earlier.finishedAt <= run.finishedAt) byCell.set(cellOf(run), run);
  }
  return [...byCell.values()];
}

function toLine(run: Run): string {
  return `${JSON.stringify({ version: VERSION, ...run })}\n`;
}

function parseFile(file: string): { runs: Run[]; intact: string } {
  const text = withFileErrors(file, () => readFileSync(file, "utf8"));
  const lastLineAt = text.lastIndexOf("\n") + 1;
  const intact = isTorn(text.slice(lastLineAt)) ? text.slice(0, lastLineAt) : text;
  const runs = intact
    .split("\n")
    .flatMap((line, index) => (line.trim() ? [parseLine(line, { file, line: index + 1 })] : []));
  return { runs, intact };
}

/** Only the start of a line of ours counts as torn, so that no other file is ever cut short. */
function isTorn(line: string): boolean {
  return LINE_START.startsWith(line.slice(0, LINE_START.length)) && parseJson(line) === undefined;
}

function parseJson(line: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

function parseLine(line: string, location: InputLocation): Run {
  const { version, ...run } = parseJson(line) ?? {};
  if (version === undefined) throw new InputError("this is not a benchmark result", location);
  if (version !== VERSION) {
    const reason = `the result has version ${version}, but only version ${VERSION} can be read`;
    throw new InputError(reason, location);
  }
  const missing =
    TEXT_FIELDS.find((field) => typeof run[field] !== "string") ??
    OBJECT_FIELDS.find((field) => typeof run[field] !== "object" || run[field] === null);
  if (missing) throw new InputError(`the result has no valid "${missing}"`, location);
  return run as unknown as Run;
}
