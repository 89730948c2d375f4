/**
 * Keeps the first use of each name. An empty or repeated one becomes its `fallback`, with a number
 * added if that is taken.
 */
export function uniqueNames(
  names: readonly string[],
  fallback: (position: number) => string,
): string[] {
  const taken = new Set<string>();
  const kept = names.map((name) => name !== "" && !taken.has(name) && Boolean(taken.add(name)));
  let suffix = 1;
  return names.map((name, position) => {
    if (kept[position]) return name;
    const stem = fallback(position);
    let unique = stem;
    while (taken.has(unique)) unique = `${stem}_${++suffix}`;
    taken.add(unique);
    return unique;
  });
}
