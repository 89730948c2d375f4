import { methodFor } from "../driver/method.js";
import { newRun } from "../driver/run.js";
import { cardinalityColumnOf, suitsDenseSearch } from "../knapsack/index.js";
import type { ModelSetup, Task } from "../parallel/messages.js";
import type { Session } from "../session/session.js";
import { LessonExchange } from "../transfer/lessons.js";
import { packNodes, unpackNodes } from "../transfer/packed-nodes.js";
import { adoptPseudocosts, packPseudocosts } from "../transfer/packed-pseudocosts.js";
import { pointHolder, type SolutionHolder } from "../transfer/solutions.js";
import { teach } from "../transfer/tree-image.js";
import type { EngineHeuristic } from "../tree/engine-plugins.js";
import type { Node } from "../tree/node.js";
import { Search } from "../tree/search.js";
import { Tree } from "../tree/tree.js";
import type { Gift, Searcher } from "./searcher.js";

/** The best solution is stale once the work has grown so many times since it was found. */
const STALE_FACTOR = 2;

/** A worker's branch-and-cut. Its cuts and conflicts stay with it from task to task. */
export class ModelSearcher implements Searcher {
  readonly session: Session;
  readonly solutions: SolutionHolder;
  /** Its nodes are cheap to hand back, and the best bounds of the whole tree should come first. */
  readonly periods = 1;
  private readonly tree: Tree;
  private readonly exchange: LessonExchange;
  /** Those of the task's nodes, which the coordinator knows. */
  private ancestors: readonly Node[] = [];
  /** How often each child had been tried when the coordinator last heard. */
  private knownTrials: Float64Array;

  constructor(
    { original, image }: ModelSetup,
    session: Session,
    prefersProof: boolean,
    onSolution: () => void,
  ) {
    let improvedAt = 0;
    const run = newRun(original, session, () => {
      improvedAt = session.work.spent;
      onSolution();
    });
    const search = new Search(run, image.input);
    teach(search, image);
    this.session = session;
    this.solutions = pointHolder(search.run.gate);
    const plugins = methodFor(run).plugins.forTree(search);
    // A knapsack's heuristic runs on the kernel that is compiled anyway, and gains from more seeds.
    const isKnapsack =
      cardinalityColumnOf(search.model) !== undefined || suitsDenseSearch(search.model, false);
    const mayRest = (): boolean =>
      run.gate.x !== undefined && session.work.spent > STALE_FACTOR * improvedAt;
    const heuristics = plugins.heuristics.map(
      (heuristic): EngineHeuristic =>
        prefersProof && !isKnapsack
          ? { ...heuristic, run: (context) => (mayRest() ? "skipped" : heuristic.run(context)) }
          : heuristic,
    );
    this.tree = new Tree(search, { ...plugins, heuristics }, image.setup);
    this.exchange = new LessonExchange(search);
    this.knownTrials = search.pseudocosts.data.trials.slice();
  }

  get size(): number {
    return this.tree.queue.size;
  }

  take({ parcel, room }: Task): void {
    const { queue, search } = this.tree;
    if (parcel.kind !== "model") throw new Error("the task's nodes are of another kind");
    adoptPseudocosts(search.pseudocosts, parcel.pseudocosts);
    this.knownTrials.set(search.pseudocosts.data.trials);
    this.exchange.adopt(parcel.lessons);
    const { open, ancestors } = unpackNodes(parcel.nodes, search);
    this.ancestors = ancestors;
    queue.allowance = room;
    for (const node of open.reverse()) queue.push(node);
  }

  async search(shouldPause: () => boolean): Promise<boolean> {
    return (await this.tree.explore(shouldPause)) === "paused";
  }

  account(gift: Gift): ReturnType<Searcher["account"]> {
    const { queue, search, undecidedBound } = this.tree;
    const { isMemoryShort } = queue;
    const best = Array.from({ length: queue.size }, () => queue.pop() as Node);
    const keeps = (k: number): boolean => gift === "none" || (gift === "some" && k % 2 === 0);
    const [kept, given] = [best.filter((_, k) => keeps(k)), best.filter((_, k) => !keeps(k))];
    for (const node of kept) queue.push(node);
    // Short of memory, the coordinator stacks them, and the deepest should end up on top.
    if (isMemoryShort) given.sort((a, b) => a.depth - b.depth);
    const { packed } = packNodes([...kept, ...given], search.model, this.ancestors);
    const pseudocosts = packPseudocosts(search.pseudocosts, this.knownTrials);
    this.knownTrials.set(search.pseudocosts.data.trials);
    return {
      parcel: {
        kind: "model",
        nodes: packed,
        pseudocosts,
        lessons: this.exchange.news(given),
        undecidedBound,
      },
      kept: kept.length,
    };
  }

  dispose(): void {
    this.tree.search.dispose();
  }
}
