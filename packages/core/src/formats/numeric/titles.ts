/** Text between problems that does not name the next one: a known optimum, or column headings. */
const NOT_A_NAME = /\b(?:opt|optimum|optimal|best|solution|capacity|end)\b|^[nm][\s,;]+[nm]\b/i;
const MAX_TITLE_LENGTH = 200;

/** The name that a line of text above a problem gives it, without rules and punctuation around it. */
export function nameFrom(text: string): string | undefined {
  if (text.length > MAX_TITLE_LENGTH || NOT_A_NAME.test(text)) return undefined;
  return /[\p{L}\d](?:.*[\p{L}\d)\]])?/u.exec(text.replace(/[",;]/g, ""))?.[0];
}
