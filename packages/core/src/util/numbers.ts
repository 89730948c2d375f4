/** The greatest common divisor of two safe integers; `gcd(0, b)` is `|b|`. */
export function gcd(a: number, b: number): number {
  let larger = Math.abs(a);
  let smaller = Math.abs(b);
  while (smaller > 0) {
    const rest = larger % smaller;
    larger = smaller;
    smaller = rest;
  }
  return larger;
}

/**
 * The least power of ten that makes every value a safe integer, or `undefined` if none up to
 * `10^maxDigits` does. A value counts as the decimal it was written as, so 36.6 scales to 366:
 * take `Math.round(value * scale)`.
 */
export function decimalScale(values: ArrayLike<number>, maxDigits: number = 9): number | undefined {
  let scale = 1;
  let largest = 0;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    largest = Math.max(largest, Math.abs(value));
    while (Math.round(value * scale) / scale !== value) {
      scale *= 10;
      if (scale > 10 ** maxDigits) return undefined;
    }
  }
  return largest * scale <= Number.MAX_SAFE_INTEGER ? scale : undefined;
}
