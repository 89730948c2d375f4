import { InputError } from "@knapcut/core";
import { InvalidArgumentError } from "commander";

/** Parses a number, or passes on one of the given words. The library checks its range. */
export function numberOr(...words: readonly string[]): (text: string) => number | string {
  return (text) => {
    if (words.includes(text)) return text;
    if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) return Number(text);
    throw new InvalidArgumentError(`It must be ${["a number", ...words].join(" or ")}.`);
  };
}

/** Runs library code whose options came from flags, and makes its errors name the flag. */
export async function namingFlags<Result>(
  options: object,
  action: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    const match =
      error instanceof InputError ? /^(?:option )?"(\w+)"(.*)/s.exec(error.reason) : null;
    if (!match || !Object.hasOwn(options, match[1])) throw error;
    throw new InputError(
      `--${match[1].replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}${match[2]}`,
    );
  }
}
