import type { Status } from "../session/result.js";
import { packNodes, unpackNodes } from "../transfer/packed-nodes.js";
import { pointHolder } from "../transfer/solutions.js";
import { imageOf, teach } from "../transfer/tree-image.js";
import type { History, SavedSearch, SearchKeeper } from "../tree/escort.js";
import type { Run } from "../tree/run.js";
import type { Search } from "../tree/search.js";
import { snapshot } from "../tree/snapshot.js";
import type { Tree } from "../tree/tree.js";
import type { Checkpointer } from "./checkpointer.js";
import type { SearchRecord } from "./format.js";

/**
 * Checkpoints of branch-and-cut, the knapsack path included. A root or a tree that has been given up
 * for a restart is still a true account of what is left, so it is saved until the next one starts.
 */
export class ModelKeeper implements SearchKeeper {
  private readonly checkpointer: Checkpointer;
  private saved: SavedSearch | undefined;

  constructor(checkpointer: Checkpointer) {
    this.checkpointer = checkpointer;
  }

  get finished(): Status | undefined {
    return this.checkpointer.finished;
  }

  get hasSaved(): boolean {
    return this.saved !== undefined;
  }

  restore({ gate }: Run): void {
    const { checkpointer } = this;
    const record = checkpointer.record();
    if (record?.stage === "packing") throw checkpointer.refuseMethod();
    this.saved = record && this.searchOf(record);
    // The normal form is made anew, and the saved postsolve must lead to it.
    const outputs = this.saved?.input.postsolve.expand.offset.length;
    if (record && outputs !== gate.form.model.numCols) throw checkpointer.refuseMethod();
    checkpointer.begin(pointHolder(gate));
  }

  takeSaved(): SavedSearch | undefined {
    const { saved } = this;
    this.saved = undefined;
    return saved;
  }

  followRoot(search: Search, history: History): void {
    this.checkpointer.record = () => ({ stage: "root", history, input: snapshot(search) });
  }

  followTree(tree: Tree, history: History, isExtended: boolean): void {
    const { relaxation, session } = tree.search;
    // The stop may have cut the search for symmetries short, and a tree keeps those that it has.
    if (session.clock.stopped()) return;
    const firstCuts = relaxation.cuts;
    this.checkpointer.record = () => ({
      ...{ stage: "tree", history, isExtended },
      image: imageOf(tree, firstCuts),
      nodes: packNodes(tree.openNodes(), relaxation.model).packed,
      undecidedBound: tree.undecidedBound,
    });
  }

  private searchOf(record: Exclude<SearchRecord, { stage: "packing" }>): SavedSearch {
    const history = { ...record.history };
    if (record.stage === "root") return { input: record.input, history };
    const { image, isExtended, nodes, undecidedBound } = record;
    const plant = (tree: Tree): void => {
      const { open } = this.checkpointer.unpacking(() => unpackNodes(nodes, tree.search));
      for (const node of open) tree.queue.push(node);
      tree.undecidedBound = undecidedBound;
    };
    return {
      input: image.input,
      history,
      tree: { setup: image.setup, isExtended, teach: (search) => teach(search, image), plant },
    };
  }
}
