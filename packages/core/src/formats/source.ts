import { InputError } from "../errors.js";

/** What a comma between digits is: the decimal mark, or, where that is a point, a separator. */
export type DecimalMark = "point" | "comma";

/** Decoded text, with what every reader needs to know about it. */
export interface Source {
  /** Its lines end in "\n". */
  readonly text: string;
  /** Unset if the user has not said. */
  readonly decimal: DecimalMark | undefined;
  readonly warn: (reason: string, line?: number) => void;
}

/** The options that every reader takes. */
export interface TextOptions {
  /** The name that errors and warnings give the input. @default none */
  readonly file?: string;
  /** Settles what `1,5` means. @default a point, and an error where a comma could be decimal */
  readonly decimal?: DecimalMark;
  /** Told of whatever was skipped or assumed, with file and line. @default none */
  readonly onWarning?: (message: string) => void;
}

const EXCERPT_LENGTH = 40;

/** A piece of the input for a message: short, quoted, and with control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text);
}

/** Calls `visit` with each line and its number until it returns `false`. */
export function forEachLine(text: string, visit: (line: string, number: number) => unknown): void {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    if (end > start && visit(text.slice(start, end), number) === false) return;
    start = end + 1;
  }
}

/** The number of the line that holds this offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** Runs `action`, and adds to any `InputError` the parts of its location that it lacks. */
export function locating<Result>(
  location: () => { file?: string; line?: number },
  action: () => Result,
): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { file, line } = location();
    throw new InputError(error.reason, { file: error.file ?? file, line: error.line ?? line });
  }
}
