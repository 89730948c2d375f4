import { type BppcProblem, packingFromValues, verifyPacking } from "@knapcut/core";
import type { Session } from "../session/session.js";
import { difficulties, firstFit } from "./first-fit.js";
import type { Derived, Pattern } from "./instance.js";

/** Items that a start leaves out are placed by weight and by conflicts alike. */
const CONFLICT_SHARE = 0.5;

/** The caller's start, completed by first fit. One that breaks a rule gets a warning instead. */
export function readStart(
  problem: BppcProblem,
  { instance, typeOf }: Derived,
  session: Session,
): Pattern[] | undefined {
  const { start } = session.options;
  if (!start) return undefined;
  const bins = packingFromValues(problem, start);
  const placed = new Set(bins.flat());
  const alone = [...typeOf.keys()].filter((item) => !placed.has(item)).map((item) => [item]);
  const [fault] = verifyPacking(problem, [...bins, ...alone]);
  if (fault) {
    session.warn(`the start is infeasible and was ignored: ${fault}`);
    return undefined;
  }
  const given = bins.map((bin) => bin.map((item) => typeOf[item]));
  return firstFit(instance, difficulties(instance, CONFLICT_SHARE), given);
}
