import { InputError } from "../errors.js";
import { type DecimalMark, quote } from "./source.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
const INFINITE = /^[+-]?inf(?:inity)?$/i;

/**
 * The value of a decimal, Fortran's `1D3` included, or NaN for anything else. `Number` alone would
 * take `0x10` and the empty string. Beside a decimal comma, a point could be a thousands separator.
 */
export function parseDecimal(token: string, mark?: DecimalMark): number {
  if (mark === "comma")
    return token.includes(".") ? Number.NaN : parseDecimal(token.replace(",", "."));
  if (!DECIMAL.test(token)) return Number.NaN;
  const value = Number(token);
  // Adding zero turns -0 into 0.
  return (Number.isNaN(value) ? Number(token.replace(/d/i, "e")) : value) + 0;
}

/** A decimal or an infinity; anything else is an `InputError`. */
export function readNumber(token: string, mark: DecimalMark | undefined): number {
  const value = parseDecimal(token, mark);
  if (!Number.isNaN(value)) return value;
  if (INFINITE.test(token)) return token.startsWith("-") ? -Infinity : Infinity;
  throw notANumber(token, mark);
}

export function notANumber(
  token: string,
  mark: DecimalMark | undefined,
  line?: number,
): InputError {
  let reason = `${quote(token)} is not a number`;
  if (mark === "comma" && token.includes(".")) {
    reason = `${quote(token)} has a point, but the decimal mark was given as a comma`;
  } else if (!Number.isNaN(parseDecimal(token, "comma"))) {
    reason = `${quote(token)} has a comma: if it is a decimal comma, pass --decimal comma; thousands separators must be removed`;
  }
  return new InputError(reason, { line });
}
