import { BlockHeuristic } from "../heuristics/block-heuristic.js";
import { conflictSearch, faceSearch } from "../heuristics/conflict-search.js";
import { diving } from "../heuristics/diving.js";
import { feasibilityPump } from "../heuristics/feasibility-pump.js";
import { assignmentSearch, feasibilityJump, improvingJump } from "../heuristics/local-search.js";
import {
  type NeighbourhoodSizes,
  neighbourhoodSearch,
  type SubMipSolver,
} from "../heuristics/neighbourhoods.js";
import { propagatedRounding, simpleRounding } from "../heuristics/rounding.js";
import { type CostlyHeuristic, HeuristicScheduler } from "../heuristics/scheduler.js";
import { knapsackHeuristics } from "../knapsack/index.js";
import { suitsFirstTrial } from "../subtree/trial-policy.js";
import type { EngineHeuristic } from "../tree/engine-plugins.js";
import type { Search } from "../tree/search.js";
import { BoundWatch } from "./bound-watch.js";
import { rowRelaxation } from "./row-relaxation.js";

/** Each costly heuristic runs at most this often at a root. */
const ROOT_CALLS = 2;
/** So many of the first do not wait for the cuts, as long as there is no solution. */
const EARLY_HEURISTICS = 2;
/** If no more than this share of the integers is fractional, their roundings are searched before any cut. */
const FEW_FRACTIONAL = 0.02;

/** What the searches of one run share: the heuristics' ration, and the sizes of the neighbourhoods. */
export interface HeuristicMemory {
  readonly scheduler: HeuristicScheduler;
  readonly sizes: NeighbourhoodSizes;
  hasHadTree: boolean;
}

export function newHeuristicMemory({ session }: Search): HeuristicMemory {
  return { scheduler: new HeuristicScheduler(session.work), sizes: new Map(), hasHadTree: false };
}

/** Says which built-in heuristics run when, in one search. `isDense` marks a model that the kernel takes. */
export class DefaultHeuristics {
  private readonly search: Search;
  private readonly memory: HeuristicMemory;
  private readonly scheduler: HeuristicScheduler;
  private readonly isSubMip: boolean;
  private readonly hasKernel: boolean;
  /** Those that have not yet run take their turns in this order. */
  private readonly costly: readonly CostlyHeuristic[];
  private readonly face: CostlyHeuristic | undefined;
  private readonly conflicts: CostlyHeuristic | undefined;
  private readonly blocks: BlockHeuristic | undefined;
  private readonly firstDive = diving("upward");
  private readonly rens: CostlyHeuristic | undefined;
  private readonly rowRelaxation: EngineHeuristic | undefined;

  /** A sub-MIP has no solver for sub-MIPs of its own, and few heuristics. */
  constructor(
    search: Search,
    memory: HeuristicMemory,
    solveSubMip: SubMipSolver | undefined,
    mayHideNodes: boolean,
  ) {
    const { sizes } = memory;
    const { settings, lps } = search.session;
    const learning = settings.conflicts ? [faceSearch(true), conflictSearch(mayHideNodes)] : [];
    this.search = search;
    this.memory = memory;
    this.scheduler = memory.scheduler;
    this.isSubMip = !solveSubMip;
    this.hasKernel = mayHideNodes && !this.isSubMip && !settings.rootOnly;
    if (!solveSubMip) {
      this.costly = [...learning, diving("guided")];
      return;
    }
    [this.face, this.conflicts] = learning;
    this.rowRelaxation = rowRelaxation(search);
    // Without an objective, the LP's point is no better a centre than any other.
    const hasObjective = search.model.cost.some((cost) => cost !== 0);
    this.rens = hasObjective ? neighbourhoodSearch("rens", solveSubMip, sizes) : undefined;
    this.blocks = BlockHeuristic.of(search.model);
    this.costly = [
      this.blocks ?? assignmentSearch(),
      improvingJump(),
      ...learning,
      ...(this.rens ? [this.rens] : []),
      this.firstDive,
      diving("coefficient"),
      feasibilityPump(lps),
      neighbourhoodSearch("rins", solveSubMip, sizes),
      diving("vector-length"),
      neighbourhoodSearch("core", solveSubMip, sizes),
      neighbourhoodSearch("region", solveSubMip, sizes),
      diving("guided"),
      diving("pseudocost"),
    ];
  }

  beforeLp(): EngineHeuristic[] {
    return [feasibilityJump()];
  }

  atFoldedLp(reducedCost: Float64Array): EngineHeuristic[] {
    return this.blocks ? [this.blocks.guidedBy(reducedCost)] : [];
  }

  /** A good solution fixes columns by their reduced costs, which makes every round of cuts cheaper. */
  *beforeCuts(isDense: boolean): Generator<EngineHeuristic> {
    const { search, scheduler } = this;
    yield* this.roundings();
    const { settings } = search.session;
    if (!settings.plain) yield* knapsackHeuristics(settings);
    if (isDense || this.isSubMip) return;
    yield* scheduler.whilePromising(this.blocks);
    if (this.face) yield* scheduler.whilePromising(faceSearch(false));
    const fractional = search.fractionalColumns(search.relaxation.x).length;
    if (fractional <= FEW_FRACTIONAL * search.integerColumns.length)
      yield* scheduler.whilePromising(this.rens);
    yield* scheduler.untilSolution(this.costly.slice(0, EARLY_HEURISTICS));
    if (!search.incumbent) yield* scheduler.whilePromising(this.conflicts);
  }

  *afterCuts(isDense: boolean): Generator<EngineHeuristic> {
    const { scheduler } = this;
    if (this.rowRelaxation) yield this.rowRelaxation;
    if (isDense) return;
    yield* this.roundings();
    // The kernel is quicker than they are on a small model, and they get their turn in the tree.
    const { model, domain, session } = this.search;
    if (this.hasKernel && suitsFirstTrial(model, domain, session)) return;
    // The others have had their turns in the tree, and only this one gains much from the new cuts.
    if (this.memory.hasHadTree && this.search.incumbent)
      return yield* scheduler.whilePromising(this.rens);
    // Where the LP is costly, the two searches could use up a short limit and find nothing.
    const hasSolution = this.search.incumbent !== undefined;
    const first = hasSolution ? [this.face, this.firstDive] : [this.firstDive, this.face];
    // These draw most from the cuts, so they do not wait for the ration.
    for (const heuristic of [...first, this.rens]) yield* scheduler.whilePromising(heuristic);
    yield* scheduler.atRoot(this.costly, ROOT_CALLS);
  }

  inTree(isDense: boolean): EngineHeuristic[] {
    if (!isDense && !this.isSubMip) this.memory.hasHadTree = true;
    const relaxation = this.rowRelaxation ? [this.rowRelaxation] : [];
    if (isDense) return relaxation;
    const watch = new BoundWatch(this.search.session);
    const costly = this.isSubMip ? [] : this.scheduler.inTree(this.costly, () => watch.isStuck);
    return [simpleRounding(), ...relaxation, ...costly];
  }

  private roundings(): EngineHeuristic[] {
    return [simpleRounding(), this.scheduler.once(propagatedRounding())];
  }
}
