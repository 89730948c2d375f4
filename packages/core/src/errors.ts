/** Where in the input a fault lies. */
export interface InputLocation {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
}

/** A fault in what the user gave: a file, a model, a problem or an option. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  /** The cause alone, without file and line. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(reason: string, { file, line }: InputLocation = {}) {
    const place = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean);
    super(place.length > 0 ? `${place.join(", ")}: ${reason}` : reason);
    this.reason = reason;
    this.file = file;
    this.line = line;
  }
}

/** Why a solve failed through no fault of its input. */
export type SolverErrorCode =
  /** The WebAssembly instance of HiGHS aborted. The next solve gets a fresh one. */
  | "lp-aborted"
  /** An LP could not be solved by any means, so no answer could be proved. */
  | "lp-failed"
  /** A cut, a fixing or a pruning removed the given debug solution. */
  | "debug-solution";

/** A solve that could not be finished. */
export class SolverError extends Error {
  override readonly name: string = "SolverError";
  readonly code: SolverErrorCode;

  constructor(code: SolverErrorCode, message: string, options?: { readonly cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
