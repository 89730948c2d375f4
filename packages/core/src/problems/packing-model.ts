import { InputError } from "../errors.js";
import { toSparseRow } from "../model/matrix.js";
import { assignmentRow, binaryBody, type ModelBody, type NamedRow } from "./binary-model.js";
import { cliqueCover } from "./cliques.js";
import { conflictGraph, itemIds } from "./conflict-graph.js";
import { MAX_COMPACT_COLUMNS, MAX_ENTRIES } from "./limits.js";
import { openingName, placementName } from "./packing.js";
import type { AsymProblem, BppcProblem } from "./types.js";
import { type IntegerWeights, integerWeights } from "./weights.js";

/** What one bin may hold: weights within its capacity, and at most one item of each clique. */
interface BinRules extends IntegerWeights {
  readonly cliques: readonly (readonly number[])[];
}

/** The compact model with a bin per item, and all conflicts through a clique cover. */
export function bppcBody(problem: BppcProblem): ModelBody {
  const n = problem.weights.length;
  const cliques: number[][] = [];
  let entriesPerBin = 2 * n + 1;
  assertSize(n, n, n * entriesPerBin);
  for (const clique of cliqueCover(conflictGraph(problem))) {
    cliques.push(clique);
    entriesPerBin += clique.length + 1;
    assertSize(n, n, n * entriesPerBin);
  }
  return compactBody(itemIds(problem), new Array(n).fill(binRules(problem, cliques)));
}

export function asymBody({ types, binTypes }: AsymProblem): ModelBody {
  const ids = types[0].weights.map((_, item) => item + 1);
  // An item is in a bin row, an assignment row and at most one group, whose row also has the bin.
  assertSize(ids.length, binTypes.length, binTypes.length * (4 * ids.length + 1));
  const rules = types.map((type) => {
    const groups = type.groups.filter((group) => group.length > 1);
    return binRules(
      type,
      groups.map((group) => group.map((id) => id - 1)),
    );
  });
  return compactBody(
    ids,
    binTypes.map((type) => rules[type - 1]),
  );
}

function assertSize(items: number, bins: number, entries: number): void {
  if ((items + 1) * bins <= MAX_COMPACT_COLUMNS && entries <= MAX_ENTRIES) return;
  throw new InputError(
    `the compact model of ${items} items and ${bins} bins is too large: the limits are ` +
      `${MAX_COMPACT_COLUMNS} variables and ${MAX_ENTRIES} non-zeros`,
  );
}

function binRules(bin: Pick<BppcProblem, "weights" | "capacity">, cliques: number[][]): BinRules {
  const scaled = integerWeights(bin);
  const inClique = new Set(cliques.flat());
  // The bin row does not open a bin for a weightless item; a clique of that item alone does.
  const weightless = [...scaled.weights.keys()]
    .filter((item) => scaled.weights[item] === 0 && !inClique.has(item))
    .map((item) => [item]);
  return { ...scaled, cliques: [...cliques, ...weightless] };
}

/** Column `bin * n + item` places an item; the last columns open the bins. */
function compactBody(ids: readonly number[], bins: readonly BinRules[]): ModelBody {
  const n = ids.length;
  const firstOpening = n * bins.length;
  const names = bins.flatMap((_, bin) => ids.map((id) => placementName(id, bin)));
  for (const bin of bins.keys()) names.push(openingName(bin));
  const rowOfBin = (
    name: string,
    bin: number,
    items: readonly number[],
    values: number[],
  ): NamedRow => {
    const indices = [...items.map((item) => bin * n + item), firstOpening + bin];
    return { name, ...toSparseRow({ indices, values, upper: 0 }) };
  };
  const allItems = [...ids.keys()];
  const rows = [
    ...bins.map(({ weights, capacity }, bin) =>
      rowOfBin(`bin_${bin + 1}`, bin, allItems, [...weights, -capacity]),
    ),
    ...ids.map((id, item) => assignmentRow(`item_${id}`, item, bins.length, n)),
    ...bins.flatMap(({ cliques }, bin) =>
      cliques.map((clique, k) =>
        rowOfBin(`clique_${k + 1}_${bin + 1}`, bin, clique, [...clique.map(() => 1), -1]),
      ),
    ),
  ];
  return binaryBody(names, new Float64Array(names.length).fill(1, firstOpening), rows);
}
