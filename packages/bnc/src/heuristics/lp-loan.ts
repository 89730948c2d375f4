import type { Search } from "../search/search.js";

/** Lends the node's LP to `use`, then takes the domain back to `mark` and the LP to its solution. */
export async function withLpRestored(
  search: Search,
  mark: number,
  use: () => Promise<void>,
): Promise<void> {
  const { domain, relaxation } = search;
  const basis = relaxation.getBasis();
  await use();
  domain.backtrack(mark);
  relaxation.setBasis(basis);
  await relaxation.solve(Infinity);
}
