import { type AssignmentPlugins, assignmentOf, assignmentPlugins } from "../assignment/index.js";
import { reliabilityBranching } from "../branching/reliability.js";
import { hasPlugins } from "../session/settings.js";
import type { RootPlugins, TreePlugins } from "../tree/engine-plugins.js";
import type { Run } from "../tree/run.js";
import type { Search } from "../tree/search.js";
import type { PluginChoice } from "./branch-and-cut.js";
import { mainPlugins } from "./default-plugins.js";
import { LIGHT_CUTS } from "./effort.js";

/** How a run's model is searched. An assignment is not presolved, which would only blur its structure. */
export function methodFor(run: Run): { run: Run; plugins: PluginChoice } {
  const { settings, options } = run.session;
  const { plain, subtrees, rootOnly, cuts, cutRounds } = settings;
  const wantsRoot = rootOnly || cuts !== "auto" || cutRounds !== "auto";
  const isFree = subtrees && !plain && !wantsRoot && !hasPlugins(options.plugins);
  if (!isFree || !assignmentOf(run.gate.form.model))
    return { run, plugins: mainPlugins(options.plugins ?? {}) };
  return {
    run: { ...run, presolve: { ...run.presolve, isOn: false } },
    plugins: new AssignmentChoice(),
  };
}

/** A checkpoint may bring a presolved model that has lost the structure. That gets the usual plugins. */
class AssignmentChoice implements PluginChoice {
  private readonly usual = mainPlugins({});
  private readonly plugins = new WeakMap<Search, AssignmentPlugins | undefined>();

  forRoot(search: Search): RootPlugins {
    const own = this.pluginsOf(search);
    if (!own) return this.usual.forRoot(search);
    const noCuts = { separators: [], patience: LIGHT_CUTS.patience };
    return {
      heuristicsBeforeLp: own.beforeLp,
      heuristicsAtFoldedLp: () => [],
      heuristicsBeforeCuts: search.session.settings.heuristics ? own.rootHeuristics : [],
      heuristicsAfterCuts: [],
      cuts: noCuts,
      deeperCuts: undefined,
      foldedCuts: () => noCuts,
    };
  }

  forTree(search: Search): TreePlugins {
    const own = this.pluginsOf(search);
    if (!own) return this.usual.forTree(search);
    const { settings, work } = search.session;
    return {
      separators: [],
      heuristics: settings.heuristics ? own.heuristics : [],
      subtreeSolver: own.subtreeSolver,
      branchingRules: [reliabilityBranching(work, false)],
    };
  }

  forComponent(): PluginChoice {
    return mainPlugins({});
  }

  extendForTree(): undefined {
    return undefined;
  }

  allowsRestart(): boolean {
    return false;
  }

  allowsSymmetry(): boolean {
    return false;
  }

  private pluginsOf(search: Search): AssignmentPlugins | undefined {
    const { model, relaxation, session } = search;
    if (!this.plugins.has(search)) {
      const problem = assignmentOf(model);
      this.plugins.set(search, problem && assignmentPlugins(problem, relaxation, session));
    }
    return this.plugins.get(search);
  }
}
