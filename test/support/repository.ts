import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const readText = (path: string) => readFileSync(join(root, path), "utf8");

/** The files at any depth of a folder that have an extension, as paths from the root. */
export function filesUnder(folder: string, extension: string) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((path) => path.endsWith(extension))
    .map((path) => `${folder}/${path.replaceAll(sep, "/")}`)
    .sort();
}

export const FENCED_BLOCK = /^ *```(\w*).*\n([\s\S]*?)^ *```/gm;

/** The code blocks of a Markdown page that are in one language. */
export function codeBlocks(page: string, language: string) {
  const text = readText(page);
  return [...text.matchAll(FENCED_BLOCK)]
    .filter((match) => match[1] === language)
    .map((match) => ({ code: match[2], line: text.slice(0, match.index).split("\n").length }));
}

/** An empty folder that lasts until the running test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "knapcut-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
