import type { Model } from "@knapcut/core";
import { identityPostsolve, withDefinedColumn } from "../postsolve/postsolve.js";
import { hasContradiction } from "../presolve/contradiction.js";
import { presolve } from "../presolve/presolve.js";
import { lostDebugSolution } from "../solutions/debug-solution.js";
import { type FoundSymmetries, findSymmetries } from "../symmetry/symmetries.js";
import type { RootPlugins, TreePlugins } from "../tree/engine-plugins.js";
import type { Escort, Explorer, History, SavedTree } from "../tree/escort.js";
import { attach, NO_CHANGES } from "../tree/node.js";
import { Root } from "../tree/root.js";
import type { Run } from "../tree/run.js";
import { Search, type SearchInput } from "../tree/search.js";
import { carryOver, carryThroughPresolve, snapshot, warmSnapshot } from "../tree/snapshot.js";
import { Tree } from "../tree/tree.js";
import { fixComponents, separableParts } from "./components.js";
import { RestartPolicy, type RestartRights } from "./restarts.js";

/** Chooses the plugins for each model that a run comes to search. */
export interface PluginChoice {
  forRoot(search: Search): RootPlugins;
  forTree(search: Search): TreePlugins;
  /** The choice for a part of the model that is solved alone. */
  forComponent(): PluginChoice;
  /** The model with more columns to branch on, each defined by one more row, where that pays. */
  extendForTree(model: Model, run: Run): Model | undefined;
  /** False where a restart would cost more than it could gain. */
  allowsRestart(model: Model, run: Run): boolean;
  /** False where a plugin could tell symmetric solutions apart, or has no use for their order. */
  allowsSymmetry(model: Model, run: Run): boolean;
}

/**
 * - `"exhausted"`: no solution is better than the incumbent, if there is one at all.
 * - `"undecided"`: the same, but for some nodes that could be neither solved nor split.
 */
export type SearchOutcome =
  "exhausted" | "undecided" | "unbounded" | "stopped" | "root-only" | "memory-limit";

const MAX_RESTARTS = 12;

/** Presolve, root and tree, again and again for as long as restarts pay. */
export async function branchAndCut(
  run: Run,
  first: SearchInput,
  plugins: PluginChoice,
  escort: Escort = {},
): Promise<SearchOutcome> {
  const saved = escort.keeper?.takeSaved();
  let input = saved?.input ?? first;
  const history = saved?.history ?? { restarts: 0, isDeepened: false };
  for (let resumed = saved?.tree; ; history.restarts++, resumed = undefined) {
    const presolved = resumed ? input : await reduce(run, input, plugins);
    if (await run.session.clock.mustStop()) return "stopped";
    if (!presolved) {
      if (input.debugSolution) throw lostDebugSolution("presolve");
      return "exhausted";
    }
    const { model } = presolved.postsolve;
    const mayRestart =
      history.restarts < MAX_RESTARTS && !run.session.settings.rootOnly && !resumed?.isExtended;
    const rights = {
      mayPresolve: mayRestart && run.presolve.isOn && plugins.allowsRestart(model, run),
      mayChangeBasis: mayRestart && run.presolve.substitutes,
    };
    const outcome = await searchOnce(run, presolved, plugins, rights, history, escort, resumed);
    if (typeof outcome === "string") return outcome;
    input = outcome;
  }
}

/** Returns nothing if the model is infeasible or the solve must stop. */
async function reduce(
  run: Run,
  input: SearchInput,
  plugins: PluginChoice,
): Promise<SearchInput | undefined> {
  const presolved = await presolveInput(run, input);
  if (!presolved) return undefined;
  const rest = await fixComponents(
    run,
    presolved,
    async (own) =>
      (await branchAndCut(own, freshInput(own.gate.form.model), plugins.forComponent())) ===
      "exhausted",
  );
  return rest === presolved ? rest : rest && presolveInput(run, rest);
}

async function presolveInput(run: Run, input: SearchInput): Promise<SearchInput | undefined> {
  const { model } = input.postsolve;
  if (hasContradiction(model)) return undefined;
  const reduced = await presolve(model, run.session, run.presolve);
  if (await run.session.clock.mustStop()) return undefined;
  return reduced && carryThroughPresolve(input, reduced);
}

/** Returns the outcome, or what to restart from. */
async function searchOnce(
  run: Run,
  input: SearchInput,
  plugins: PluginChoice,
  rights: Omit<RestartRights, "mayDeepen" | "isDeepened" | "hasComponents">,
  history: History,
  { keeper, workforce }: Escort,
  resumed: SavedTree | undefined,
): Promise<SearchOutcome | SearchInput> {
  const { session } = run;
  let search = new Search(run, input);
  let explorer: Explorer | undefined;
  try {
    if (resumed) resumed.teach(search);
    else keeper?.followRoot(search, history);
    session.phase = "root";
    if (await session.clock.mustStop()) return "stopped";
    const root = resumed
      ? new Root(search, lpOnly(plugins.forRoot(search)), false)
      : new Root(search, plugins.forRoot(search), rights.mayPresolve);
    const isFirst = history.restarts === 0 && !resumed;
    const seekSymmetries = async (): Promise<FoundSymmetries> =>
      plugins.allowsSymmetry(search.model, run)
        ? findSymmetries(search.model, session)
        : { copies: [] };
    // Later roots inherit the folded LP's cuts, and may restart again before they need a symmetry.
    const early = isFirst ? await seekSymmetries() : undefined;
    const outcome = await root.solve(early?.copies ?? []);
    if (isFirst && (outcome !== "stopped" || root.bound > -Infinity)) session.statistics.nodes++;
    if (outcome === "restart") return warmSnapshot(search);
    if (outcome === "closed") return "exhausted";
    if (outcome !== "open") return outcome;
    if (session.settings.rootOnly) return "root-only";
    search.domain.backtrack(0);
    const afterRoot = snapshot(search);
    const extended = !resumed && plugins.extendForTree(afterRoot.postsolve.model, run);
    if (extended) {
      const extendedInput = carryOver(afterRoot, withDefinedColumn(extended));
      search.dispose();
      search = new Search(run, extendedInput);
    }
    const hasRootLp = !extended && root.basis !== undefined;
    const policy = new RestartPolicy(search, {
      ...rights,
      mayChangeBasis: rights.mayChangeBasis && hasRootLp,
      hasComponents: rights.mayPresolve && separableParts(run, afterRoot).length > 0,
      mayDeepen: rights.mayPresolve && hasRootLp && root.canDeepen,
      isDeepened: history.isDeepened,
    });
    // What a tree has pruned by symmetry holds only with the very same symmetries.
    const setup = resumed?.setup ?? {
      rootPrices: root.prices,
      symmetries: ((!extended && early) || (await seekSymmetries())).symmetries,
    };
    const tree = new Tree(search, plugins.forTree(search), setup);
    const top = { depth: 0, decisions: NO_CHANGES, deductions: NO_CHANGES, bound: root.bound };
    if (resumed) resumed.plant(tree);
    else tree.queue.push(attach(top));
    keeper?.followTree(tree, history, resumed?.isExtended ?? Boolean(extended));
    session.phase = "tree";
    const wantsPause = (): boolean => policy.isDue(tree);
    explorer = workforce?.share(tree);
    let ending = await (explorer ?? tree).explore(wantsPause);
    while (ending === "paused" && policy.wantsDeeperRoot) {
      tree.leave();
      const deeper = await root.deepen(policy.worthwhileBounds(tree));
      history.isDeepened ||= deeper !== "stopped";
      if (deeper === "restart") return warmSnapshot(search);
      if (deeper !== "open") return deeper === "closed" ? "exhausted" : deeper;
      ending = await (explorer ?? tree).explore(wantsPause);
    }
    if (ending === "paused") {
      // Within tighter bounds there are new cuts to find.
      history.isDeepened = false;
      return policy.nextInput(hasRootLp ? root.basis : undefined);
    }
    const isUndecided = tree.undecidedBound < Infinity && tree.undecidedBound <= search.cutoff();
    return ending === "exhausted" && isUndecided && !search.isOver ? "undecided" : ending;
  } finally {
    explorer?.close();
    search.dispose();
  }
}

/** A resumed tree has had its root's cuts and heuristics. Only the LP is solved again, for restarts to go by. */
function lpOnly(plugins: RootPlugins): RootPlugins {
  const none = { heuristicsBeforeLp: [], heuristicsBeforeCuts: [], heuristicsAfterCuts: [] };
  return { ...plugins, ...none, cuts: { ...plugins.cuts, separators: [] } };
}

/** The input for searching a model from scratch, where `model` has the normal form's columns. */
export function freshInput(model: Model, debugSolution?: Float64Array): SearchInput {
  const implications = { cliques: [], rowCliques: 0, bounds: [] };
  return { postsolve: identityPostsolve(model), implications, cuts: [], debugSolution };
}
