import { BasisStatus, type LpStatus, solveInSlices } from "@knapcut/core";
import type { Session } from "../session/session.js";
import type { Bounds } from "./lp-proof.js";
import type { NodeLp } from "./scaled-lp.js";

/** Each cost moves by once to twice this share of its own size and the usual one. */
const PERTURBATION = 1e-4;

/**
 * Finishes an LP that stalls. HiGHS perturbs the costs anew in every slice, so on a degenerate LP no
 * slice may reach the optimum that it heads for. Here one perturbation holds for all slices, and the
 * answer then comes from a solve with the true costs, which starts at that optimum.
 */
export async function solveStalledLp(
  lp: NodeLp,
  cost: Float64Array,
  bounds: Bounds,
  { clock, random }: Pick<Session, "clock" | "random">,
): Promise<LpStatus> {
  const { columns } = lp.getBasis();
  const sizes = cost.map(Math.abs).filter((size) => size > 0);
  const usual = sizes.sort()[sizes.length >> 1] ?? 1;
  // Towards the bound that a column is at, which keeps the basis dual feasible and opens no ray.
  const direction = (j: number): number => {
    if (columns[j] !== BasisStatus.upper && bounds.lower[j] > -Infinity) return 1;
    return bounds.upper[j] < Infinity ? -1 : 0;
  };
  const shift = (j: number): number =>
    PERTURBATION * (Math.abs(cost[j]) + usual) * (1 + random.next());
  lp.setCosts(cost.map((value, j) => value + direction(j) * shift(j)));
  lp.setPerturbation(false);
  const status = await solveInSlices(lp, clock);
  lp.setCosts(cost);
  lp.setPerturbation(true);
  // An optimum's point is still feasible, so the primal simplex has little left to do.
  if (status === "optimal") lp.setAlgorithm("primal");
  const final = await solveInSlices(lp, clock);
  lp.setAlgorithm("dual");
  return final;
}
