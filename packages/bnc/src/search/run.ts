import type { WorkBudget } from "@knapcut/core";
import type { Session } from "../session/session.js";
import type { Incumbents } from "../space/incumbents.js";

/** What all searches for one model share, across restarts. A sub-MIP has a run of its own. */
export interface Run {
  readonly session: Session;
  readonly incumbents: Incumbents;
  /** Counts LP and propagation work: the measure by which heuristics and separators are rationed. */
  readonly work: WorkBudget;
  /** Counts the work of throttled separators. */
  readonly separationWork: WorkBudget;
  /** What presolve may do. Under `"none"` there is no restart either. */
  readonly presolve: PresolveLevel;
  /** In a sub-MIP: the heuristic that gets the credit for its solutions. */
  readonly owner?: string;
}

/**
 * - `"feasible"` keeps every feasible solution and substitutes no variable, as lazy constraints need.
 * - `"columns"` may drop solutions that are no better than others, but still substitutes no variable,
 *   so that plugins can be shown bounds and can branch on their own variables.
 */
export type PresolveLevel = "none" | "feasible" | "columns" | "full";
