import { modelRows, packRows, type RowMatrix } from "@knapcut/core";
import type { Conflict } from "../domain/conflict-pool.js";
import type { Cut } from "../relaxation/cut-pool.js";
import { tightCutsOf } from "../relaxation/relaxation.js";
import type { Node } from "../tree/node.js";
import type { Search } from "../tree/search.js";
import { allBelow } from "./packed-nodes.js";

/** What one search of a tree tells another. It holds for every solution better than the best one known. */
export interface Lessons {
  readonly cuts: RowMatrix;
  readonly conflicts: readonly Conflict[];
}

/** The most that one message carries. Long conflicts seldom deduce anything in another part of the tree. */
const MAX_CUT_ENTRIES = 10_000;
const MAX_ENTRIES_FOR_BASES = 100_000;
const MAX_CONFLICTS = 100;
const MAX_CONFLICT_LENGTH = 15;

/** Keeps track of which cuts and conflicts of a search the others have been told. */
export class LessonExchange {
  private readonly search: Search;
  /** Cuts, and the `bounds` of conflicts. */
  private readonly told = new WeakSet<object>();

  /** What the search knows now has come with the tree's setup, or goes with it. */
  constructor(search: Search) {
    this.search = search;
    for (const cut of search.relaxation.cuts) this.told.add(cut);
    for (const { bounds } of search.learning?.pool.list() ?? []) this.told.add(bounds);
  }

  /** The cuts that the bases of the nodes sent along need. Other useful cuts and short conflicts go once each. */
  news(nodes: readonly Node[] = []): Lessons {
    const { search, told } = this;
    let entries = 0;
    const cuts = search.relaxation.cuts.filter((cut) => {
      if (cut.age > 0 || told.has(cut)) return false;
      entries += cut.indices.length;
      return entries <= MAX_CUT_ENTRIES;
    });
    const conflicts = (search.learning?.pool.list() ?? [])
      .filter(({ bounds }) => bounds.length <= MAX_CONFLICT_LENGTH && !told.has(bounds))
      .sort((a, b) => a.bounds.length - b.bounds.length)
      .slice(0, MAX_CONFLICTS);
    for (const cut of cuts) told.add(cut);
    for (const { bounds } of conflicts) told.add(bounds);
    return {
      cuts: packRows([...new Set([...cutsOfBases(nodes), ...cuts])]),
      // The pool goes on reordering its own arrays.
      conflicts: conflicts.map(({ bounds, values }) => ({
        bounds: bounds.slice(),
        values: values.slice(),
      })),
    };
  }

  /** It touches only the pools, so it may be called in the middle of a node. Throws if they are malformed. */
  adopt({ cuts, conflicts }: Lessons): void {
    const { pool, learning, model } = this.search;
    if (!areCuts(cuts, model.numCols) || !conflicts.every((c) => isConflict(c, model.numCols)))
      throw new Error("its cuts or conflicts are not those of this model");
    for (const cut of modelRows(cuts)) pool.add(cut);
    for (const conflict of conflicts) {
      this.told.add(conflict.bounds);
      learning?.pool.add(conflict);
    }
  }
}

function cutsOfBases(nodes: readonly Node[]): Set<Cut> {
  const cuts = new Set<Cut>();
  let entries = 0;
  for (const basis of new Set(nodes.map(({ warmStart }) => warmStart))) {
    for (const cut of basis ? tightCutsOf(basis) : []) {
      if (!cuts.has(cut)) entries += cut.indices.length;
      if (entries > MAX_ENTRIES_FOR_BASES) return cuts;
      cuts.add(cut);
    }
  }
  return cuts;
}

function areCuts(cuts: RowMatrix, numCols: number): boolean {
  const { numRows, rowStart, rowIndex, rowValue, rowUpper } = cuts;
  return (
    rowUpper.length === numRows &&
    rowStart.length === numRows + 1 &&
    rowStart.every((start, i) => (i === 0 ? start === 0 : rowStart[i - 1] <= start)) &&
    [rowIndex, rowValue].every(({ length }) => length === rowStart[numRows]) &&
    allBelow(rowIndex, numCols) &&
    [rowValue, rowUpper].every((numbers) => numbers.every(Number.isFinite))
  );
}

function isConflict({ bounds, values }: Conflict, numCols: number): boolean {
  return (
    bounds.length === values.length &&
    allBelow(bounds, 2 * numCols) &&
    values.every(Number.isFinite)
  );
}
