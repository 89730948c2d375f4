import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";

import { fileTooLarge, InputError, MAX_FILE_BYTES } from "@knapcut/core";
import type { Terminal } from "./terminal.js";

/** The path that stands for standard input or output. */
export const STANDARD_STREAM = "-";

export function displayName(path: string): string {
  return path === STANDARD_STREAM ? "stdin" : path;
}

export async function readInput(path: string, terminal: Terminal): Promise<Uint8Array> {
  const file = displayName(path);
  try {
    if (path === STANDARD_STREAM) return await collect(terminal.input(), file);
    const stats = fs.statSync(path);
    if (stats.size > MAX_FILE_BYTES) throw fileTooLarge(file);
    // A pipe or a device has no size to check beforehand.
    return stats.isFile() ? fs.readFileSync(path) : await collect(fs.createReadStream(path), file);
  } catch (error) {
    throw explain(error, "cannot be read", file);
  }
}

async function collect(stream: AsyncIterable<Uint8Array>, file: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw fileTooLarge(file);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Fails now if {@link writeOutput} would fail later, or would replace the input. It leaves no trace. */
export function assertWritable(path: string, input?: string): void {
  if (path === STANDARD_STREAM) return;
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() || /(?:^|[\\/])$/.test(path)) {
      throw new InputError("cannot be written: it names a directory", { file: path });
    }
    if (stats) fs.accessSync(path, fs.constants.W_OK);
    if (isStream(path, stats)) return;
    if (
      stats &&
      input !== undefined &&
      fs.existsSync(input) &&
      fs.realpathSync(input) === fs.realpathSync(path)
    ) {
      throw new InputError("is the input, and would be overwritten", { file: path });
    }
    const probe = temporaryBeside(stats ? fs.realpathSync(path) : path);
    fs.writeFileSync(probe, "", { flag: "wx" });
    fs.rmSync(probe);
  } catch (error) {
    throw explain(error, "cannot be written", path);
  }
}

/** Writes a file, gzipped if its name ends in .gz, so that a reader finds the old one or all of the new. */
export async function writeOutput(path: string, text: string, terminal: Terminal): Promise<void> {
  if (path === STANDARD_STREAM) return terminal.print(text);
  const data = /\.gz$/i.test(path) ? (await import("node:zlib")).gzipSync(text) : text;
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (isStream(path, stats)) fs.appendFileSync(path, data);
    else replaceFile(stats ? fs.realpathSync(path) : path, data, stats?.mode);
  } catch (error) {
    throw explain(error, "cannot be written", path);
  }
}

/** A device, a pipe or a redirected stream of this process, which a rename would replace. */
function isStream(path: string, stats: fs.Stats | undefined): boolean {
  return stats !== undefined && (!stats.isFile() || /^\/dev\/(?:std|fd\/)/.test(path));
}

function replaceFile(path: string, data: string | Uint8Array, mode: number | undefined): void {
  const temporary = temporaryBeside(path);
  try {
    fs.writeFileSync(temporary, data, { flag: "wx", mode, flush: true });
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** A rename is atomic only within one file system. */
function temporaryBeside(path: string): string {
  return join(dirname(path), `.knapcut-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Turns a system error into an `InputError` in plain words. */
function explain(error: unknown, what: string, file: string): unknown {
  const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return cause === undefined ? error : new InputError(`${what}: ${cause}`, { file });
}
