import type { Cut } from "../relaxation/cut-pool.js";
import { LessonExchange } from "../transfer/lessons.js";
import { packNodes, unpackNodes } from "../transfer/packed-nodes.js";
import { adoptPseudocosts, packPseudocosts } from "../transfer/packed-pseudocosts.js";
import { pointHolder } from "../transfer/solutions.js";
import { imageOf } from "../transfer/tree-image.js";
import type { Explorer } from "../tree/escort.js";
import type { Node } from "../tree/node.js";
import { NONE_LENT, type Tree, type TreeOutcome } from "../tree/tree.js";
import type { Coordinate, Coordinator } from "./coordinator.js";
import type { Lender } from "./dispatcher.js";
import type { Parcel } from "./messages.js";
import type { Pace } from "./task-sizer.js";

/** A tree that ends sooner than this is not worth setting workers up for. */
const SOLO_SECONDS = 0.05;
export const MODEL_PACE: Pace = {
  seconds: { least: 0.25, most: 4 },
  nodes: { least: 16, most: 2048 },
};

/** Explores a model's tree together with workers. */
export class ModelExplorer implements Explorer {
  private readonly tree: Tree;
  private readonly coordinate: Coordinate<Node>;
  private coordinator: Coordinator<Node> | undefined;
  /** The LP's cuts when the last call ended. */
  private cuts = new Set<Cut>();

  constructor(tree: Tree, coordinate: Coordinate<Node>) {
    this.tree = tree;
    this.coordinate = coordinate;
  }

  async explore(shouldPause: () => boolean): Promise<TreeOutcome> {
    const { tree } = this;
    const { relaxation, session } = tree.search;
    // The root has had more rounds of cuts since, and workers get cuts only with their setup.
    if (this.coordinator && relaxation.cuts.some((cut) => !this.cuts.has(cut))) this.close();
    if (!this.coordinator) {
      const { clock } = session;
      const soloUntil = clock.seconds + SOLO_SECONDS;
      const solo = await tree.explore(() => shouldPause() || clock.seconds > soloUntil);
      if (solo !== "paused" || shouldPause()) return solo;
      tree.lent = this.coordinator = this.coordinate(lenderOf(tree));
    }
    const outcome = await this.exploreTogether(this.coordinator, shouldPause);
    this.cuts = new Set(relaxation.cuts);
    return outcome;
  }

  close(): void {
    this.coordinator?.close();
    this.coordinator = undefined;
    this.tree.lent = NONE_LENT;
  }

  private async exploreTogether(
    coordinator: Coordinator<Node>,
    shouldPause: () => boolean,
  ): Promise<TreeOutcome> {
    const { tree } = this;
    const { queue, search } = tree;
    // Pausing moves the plunge's nodes into the queue, where idle workers can get at them.
    const othersStarve = (): boolean =>
      queue.waiting === 0 && queue.size > 1 && !queue.isMemoryShort && coordinator.idleWorkers > 0;
    const mustPause = (): boolean =>
      coordinator.hasFailed || !coordinator.needsHost || shouldPause() || othersStarve();
    for (;;) {
      const outcome = coordinator.needsHost ? await tree.explore(mustPause) : tree.refresh();
      coordinator.throwIfFailed();
      if (search.isOver || queue.size + coordinator.size === 0) return "exhausted";
      const status = search.session.stopStatus();
      // What the tasks leave of the node limit comes back with their reports.
      if (status && !(status === "node-limit" && coordinator.size > 0)) return "stopped";
      if (queue.isMemoryFull) return "memory-limit";
      if (shouldPause()) return "paused";
      if (outcome === "paused") coordinator.serve();
      else await coordinator.idle();
    }
  }
}

function lenderOf(tree: Tree): Lender<Node> {
  const { queue, search } = tree;
  const { model, pseudocosts, run, session } = search;
  const exchange = new LessonExchange(search);
  return {
    solutions: pointHolder(run.gate),
    pace: MODEL_PACE,
    get waiting(): number {
      return queue.isMemoryShort ? queue.size : queue.waiting;
    },
    get room(): number {
      return queue.room;
    },
    reserve(bytes: number): void {
      queue.reserved += bytes;
    },
    setup: () => ({
      kind: "model",
      original: { ...run.gate.form.original, colNames: [], rowNames: [] },
      image: imageOf(tree),
      settings: session.settings,
    }),
    // Short of memory, the deepest go first. They are also all there is once the others are gone.
    take: () => ((queue.isMemoryShort ? undefined : queue.popWaiting()) ?? queue.pop()) as Node,
    putBack(node: Node): void {
      if (node.bound <= search.cutoff()) queue.push(node);
    },
    wrap(nodes: readonly Node[]): ReturnType<Lender<Node>["wrap"]> {
      const { packed, ancestors } = packNodes(nodes, model);
      const read = (reported: Parcel): Node[] => {
        if (reported.kind !== "model") throw new Error("its nodes are of another kind");
        exchange.adopt(reported.lessons);
        const { open } = unpackNodes(reported.nodes, search, ancestors);
        adoptPseudocosts(pseudocosts, reported.pseudocosts);
        tree.undecidedBound = Math.min(tree.undecidedBound, reported.undecidedBound);
        return open;
      };
      const learnt = { pseudocosts: packPseudocosts(pseudocosts), lessons: exchange.news(nodes) };
      return {
        parcel: { kind: "model", nodes: packed, ...learnt, undecidedBound: Infinity },
        read,
      };
    },
  };
}
