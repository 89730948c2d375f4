import { availableParallelism } from "node:os";
import { InvalidArgumentError, Option } from "commander";
import type { Selection } from "../suites/selection.js";

/** More instances a group, items or jobs than this is surely a slip. */
const MAX_COUNT = 10_000;

export function amount(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError("Expected a number above 0.");
}

export function count(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_COUNT) return Number(text);
  throw new InvalidArgumentError(`Expected a whole number from 1 to ${MAX_COUNT}.`);
}

export function rounds(text: string): number | "all" {
  return text === "all" ? text : count(text);
}

export function seed(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("Expected a whole number from 0.");
}

export function list(text: string): string[] {
  return [...new Set(text.split(",").map((item) => item.trim()))];
}

export function pattern(text: string): RegExp {
  try {
    return new RegExp(text, "i");
  } catch {
    throw new InvalidArgumentError("Expected a regular expression.");
  }
}

export function shard(text: string): Selection["shard"] {
  const [index, total] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= total) return { index, total };
  throw new InvalidArgumentError("Expected I/N, with I from 1 to N.");
}

export function jobsOption(): Option {
  return new Option("--jobs <n>", "cores to use; a run takes one for each of its threads")
    .argParser(count)
    .default(availableParallelism());
}

/** Progress goes to standard error, and leaves standard output to the report. */
export function log(line: string): void {
  process.stderr.write(`${line}\n`);
}
