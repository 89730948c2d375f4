import { type Model, modelWith } from "@knapcut/core";
import {
  aggregatedSeparator,
  cliqueSeparator,
  cutSetSeparator,
  exactSeparator,
  flowCoverSeparator,
  gomorySeparator,
  gubSeparator,
  impliedBoundSeparator,
  mirSeparator,
  suitedKnapsackSeparators,
  zeroHalfSeparator,
} from "@knapcut/separators";
import { reliabilityBranching } from "../branching/reliability.js";
import { switchesOf } from "../heuristics/blocks.js";
import type { SubMipSolver } from "../heuristics/neighbourhoods.js";
import {
  cardinalityColumnOf,
  denseSearchPlugins,
  extendForKernel,
  hasThinKnapsacks,
  needsGeneralHeuristics,
  suitsKernel,
} from "../knapsack/index.js";
import type { CutFamily, Plugins } from "../session/options.js";
import { Ration } from "../session/ration.js";
import type {
  CutPlan,
  EngineSeparator,
  RootPlugins,
  ScheduledSeparator,
  TreePlugins,
} from "../tree/engine-plugins.js";
import type { Run } from "../tree/run.js";
import type { Search } from "../tree/search.js";
import { warmSnapshot, withGlobalBounds } from "../tree/snapshot.js";
import type { PluginChoice } from "./branch-and-cut.js";
import {
  DefaultHeuristics,
  type HeuristicMemory,
  newHeuristicMemory,
} from "./default-heuristics.js";
import {
  type CutEffort,
  FOLDED_CUTS,
  LIGHT_CUTS,
  SUB_MIP_CUTS,
  THOROUGH_CUTS,
  TREE_SEPARATION,
} from "./effort.js";
import { nearDivisorCuts } from "./near-divisor-cuts.js";
import { solveSubMip } from "./sub-mip.js";
import { UserPlugins } from "./user-plugins.js";

const MAX_DENSITY_FOR_CUTS = 0.25;

/** Picks the built-in plugins by a model's structure and the settings, and puts the user's in front. */
export function mainPlugins(user: Plugins): PluginChoice {
  return new DefaultPlugins(user, true);
}

export function subMipPlugins(): PluginChoice {
  return new DefaultPlugins({}, false);
}

/** One serves one run. */
class DefaultPlugins implements PluginChoice {
  private readonly user: Plugins;
  /** Whether it has sub-MIPs, every heuristic, strong branching, symmetry and cuts in the tree. */
  private readonly isFull: boolean;
  private readonly separationRations = new Map<CutEffort, Ration>();
  private readonly heuristics = new WeakMap<Search, DefaultHeuristics>();
  private memory: HeuristicMemory | undefined;

  constructor(user: Plugins, isFull: boolean) {
    this.user = user;
    this.isFull = isFull;
  }

  forRoot(search: Search): RootPlugins {
    const { model, run } = search;
    const { rootOnly, cutRounds } = run.session.settings;
    const user = new UserPlugins(this.user, search);
    const isDense = this.isForDenseSearch(model, run);
    const hasOwnHeuristics = isDense && !needsGeneralHeuristics(model, run.session.settings);
    const own = this.heuristicsOf(search);
    const { isFull } = this;
    const { cuts } = run.session.settings;
    const hasGeneralCuts = cuts === "auto" ? !isDense : cuts.includes("general");
    const smallRows =
      hasGeneralCuts && !run.presolve.isOn ? nearDivisorCuts(model, !run.presolve.keepsOptima) : [];
    const plan = (effort: CutEffort): CutPlan => ({
      patience: effort.patience,
      separators: [
        ...user.separators("root"),
        ...smallRows,
        // Which rows are knapsacks depends on the bounds, such as what the cutoff leaves of a makespan.
        ...this.rootSeparators(withGlobalBounds(search), run, isDense, effort),
      ],
    });
    // Without a restart, the first root is the only one.
    const mayDeepen = isFull && run.presolve.isOn && !rootOnly && cutRounds === "auto";
    const first = plan(!isFull ? SUB_MIP_CUTS : mayDeepen ? LIGHT_CUTS : THOROUGH_CUTS);
    return {
      heuristicsBeforeLp: own?.beforeLp() ?? [],
      heuristicsAtFoldedLp: (reducedCost) => own?.atFoldedLp(reducedCost) ?? [],
      heuristicsBeforeCuts: inTurn(user.heuristics(), own?.beforeCuts(hasOwnHeuristics) ?? []),
      heuristicsAfterCuts: own?.afterCuts(hasOwnHeuristics) ?? [],
      cuts: first,
      deeperCuts: mayDeepen && first.separators.length > 0 ? () => plan(THOROUGH_CUTS) : undefined,
      foldedCuts: () => ({
        patience: FOLDED_CUTS,
        separators: this.rootSeparators(model, run, isDense, THOROUGH_CUTS),
      }),
    };
  }

  forTree(search: Search): TreePlugins {
    const { model, run } = search;
    const { heuristics, plain } = run.session.settings;
    const user = new UserPlugins(this.user, search);
    const dense = this.usesSubtrees(model, run)
      ? denseSearchPlugins(model, run.session.work, run.session.settings)
      : undefined;
    const isDense = this.isDenseTree(model, run);
    const own = [
      ...(plain ? [] : (dense?.heuristics ?? [])),
      ...(this.heuristicsOf(search)?.inTree(
        isDense && !needsGeneralHeuristics(model, run.session.settings),
      ) ?? []),
    ];
    return {
      separators: [...user.separators("tree"), ...(isDense ? [] : this.treeSeparators(run))],
      heuristics: [...user.heuristics(), ...(heuristics ? own : [])],
      subtreeSolver: dense?.subtreeSolver,
      branchingRules: [
        ...user.branchingRules(),
        ...(dense?.branchingRules ?? []),
        reliabilityBranching(run.session.work, this.isFull, switchesOf(model)),
      ],
    };
  }

  forComponent(): PluginChoice {
    return mainPlugins({});
  }

  extendForTree(model: Model, run: Run): Model | undefined {
    return this.usesSubtrees(model, run) ? extendForKernel(model, run.session.settings) : undefined;
  }

  allowsRestart(model: Model, run: Run): boolean {
    return this.isFull && !this.isForDenseSearch(model, run);
  }

  /** Lazy rows and the user's cuts may hold for one of two symmetric solutions alone. */
  allowsSymmetry(model: Model, run: Run): boolean {
    const isBlind = !run.gate.lazy.hasConstraints && !this.user.separators?.length;
    return run.session.settings.symmetry && this.isFull && isBlind && !this.isDenseTree(model, run);
  }

  private isDenseTree(model: Model, run: Run): boolean {
    return (
      this.usesSubtrees(model, run) &&
      (cardinalityColumnOf(model) !== undefined || suitsKernel(model, run.session.settings))
    );
  }

  /** The subtree solver knows only rows and calls no plugin, so it would hide nodes from those that must see them all. */
  private usesSubtrees(model: Model, run: Run): boolean {
    const { branchingRules = [], heuristics = [], separators = [] } = this.user;
    return (
      run.session.settings.subtrees &&
      !run.gate.lazy.hasConstraints &&
      !model.sos &&
      !model.indicators &&
      branchingRules.length === 0 &&
      separators.every(({ scope }) => scope !== "tree") &&
      heuristics.every(({ frequency = 0 }) => frequency === 0)
    );
  }

  private isForDenseSearch(model: Model, run: Run): boolean {
    return this.usesSubtrees(model, run) && suitsKernel(model, run.session.settings);
  }

  private heuristicsOf(search: Search): DefaultHeuristics | undefined {
    if (!search.session.settings.heuristics) return undefined;
    this.memory ??= newHeuristicMemory(search);
    const heuristics =
      this.heuristics.get(search) ??
      new DefaultHeuristics(
        search,
        this.memory,
        this.isFull ? subMipSolver(search) : undefined,
        !this.isFull || this.usesSubtrees(search.model, search.run),
      );
    this.heuristics.set(search, heuristics);
    return heuristics;
  }

  private rootSeparators(
    model: Model,
    run: Run,
    isDense: boolean,
    effort: CutEffort,
  ): ScheduledSeparator[] {
    const { cuts } = run.session.settings;
    const { isFull } = this;
    // A sub-MIP gets the same cuts whichever knapsack separator was named, so settings stay comparable.
    const named = cuts === "auto" || isFull ? cuts : cuts.filter((family) => family === "general");
    const families: readonly CutFamily[] = named !== "auto" ? named : familiesFor(model, isDense);
    // Its rows are so short that all their cuts are cheap.
    const isThin = isFull && isDense && hasThinKnapsacks(model);
    return families.flatMap((family) =>
      separatorsOf(family, run).map((plugin) => ({
        plugin,
        ration:
          (named === "auto" && !isThin) || !isFull ? this.separationRation(run, effort) : undefined,
        isWanted: (named !== "auto" || isThin) && family !== "general",
      })),
    );
  }

  /** Only where the engine picks the cuts: a named family runs at the root alone, as in the thesis. */
  private treeSeparators(run: Run): ScheduledSeparator[] {
    if (run.session.settings.cuts !== "auto" || !this.isFull) return [];
    const plugins = [
      impliedBoundSeparator(),
      cutSetSeparator(),
      mirSeparator(),
      flowCoverSeparator(),
    ];
    const ration = new Ration(run.session.work, TREE_SEPARATION);
    return plugins.map((plugin) => ({ plugin, ration }));
  }

  private separationRation({ session }: Run, effort: CutEffort): Ration {
    const ration =
      this.separationRations.get(effort) ?? new Ration(session.work, effort.separation);
    this.separationRations.set(effort, ration);
    return ration;
  }
}

function* inTurn<Item>(...lists: Iterable<Item>[]): Generator<Item> {
  for (const list of lists) yield* list;
}

function subMipSolver(search: Search): SubMipSolver {
  return ({ lower, upper }, name, workLimit) => {
    const model = modelWith(search.model, { colLower: lower, colUpper: upper });
    const input = { ...warmSnapshot(search), postsolve: { ...search.postsolve, model } };
    return solveSubMip(search.run, input, subMipPlugins(), name, workLimit);
  };
}

/** Cuts slow the dense kernel's pivots, and repay that only on the sparsest of its models. */
function familiesFor(model: Model, isDense: boolean): CutFamily[] {
  if (!isDense) return [...suitedKnapsackSeparators(model), "general"];
  const density = model.rowIndex.length / (model.numRows * model.numCols);
  return density < MAX_DENSITY_FOR_CUTS ? ["exact"] : [];
}

function separatorsOf(family: CutFamily, { session }: Run): EngineSeparator[] {
  const { lps, settings } = session;
  const { aggregations, aggregationRule: rule } = settings;
  switch (family) {
    case "exact":
      return [exactSeparator({ lps })];
    case "agg":
      return [aggregatedSeparator({ lps, aggregations, rule })];
    case "gub":
      return [gubSeparator({ lps })];
    case "general":
      return [
        impliedBoundSeparator(),
        cliqueSeparator(),
        cutSetSeparator(),
        mirSeparator(),
        flowCoverSeparator(),
        gomorySeparator(),
        zeroHalfSeparator(),
      ];
  }
}
