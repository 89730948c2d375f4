import { DisjointSets, FEASIBILITY_TOLERANCE, isBinaryColumn, type Model } from "@knapcut/core";
import { type Groups, groupsOf } from "../presolve/exactly-one.js";
import { locksOf } from "./locks.js";

/**
 * The parts that a model falls into without its exactly-one rows: bins, machines, colours or sites.
 * Each group goes to one block, and all the cost lies in switches, which open a block.
 */
export interface Blocks {
  readonly count: number;
  readonly groups: Groups;
  /** The column that puts group `g` into block `b` is at `g * count + b`; −1 if there is none. */
  readonly member: Int32Array;
  /** By block: its columns that are in no group. Raising one never breaks a row. */
  readonly switches: readonly (readonly number[])[];
  /** By row: its block, or −1 for a group. */
  readonly blockOfRow: Int32Array;
}

/** At least this share of the pairs of a group and a block must have a column. */
const MIN_DENSITY = 0.2;

const cache = new WeakMap<Model, Blocks | undefined>();

/** Nothing if the model has another shape. */
export function blocksOf(model: Model): Blocks | undefined {
  if (!cache.has(model)) cache.set(model, findBlocks(model, groupsOf(model)));
  return cache.get(model);
}

function findBlocks(model: Model, groups: Groups): Blocks | undefined {
  const { numRows, numCols, rowStart, rowIndex } = model;
  const { groupOf, isGroupRow, members } = groups;
  if (members.length < 2 || !hasCostInSwitches(model, groups)) return undefined;
  const sets = new DisjointSets(numCols);
  for (let i = 0; i < numRows; i++) {
    if (isGroupRow[i] === 1) continue;
    if (!holdsWhenEmpty(model, i, groupOf)) return undefined;
    for (let k = rowStart[i] + 1; k < rowStart[i + 1]; k++)
      sets.merge(rowIndex[k], rowIndex[rowStart[i]]);
  }
  const numbers = new Map<number, number>();
  const blockOf = Int32Array.from({ length: numCols }, (_, j) => {
    if (!numbers.has(sets.find(j))) numbers.set(sets.find(j), numbers.size);
    return numbers.get(sets.find(j)) as number;
  });
  const count = numbers.size;
  if (count < 2 || numCols < MIN_DENSITY * count * members.length) return undefined;
  const member = new Int32Array(count * members.length).fill(-1);
  const switches = Array.from({ length: count }, (): number[] => []);
  for (let j = 0; j < numCols; j++) {
    const place = groupOf[j] * count + blockOf[j];
    if (groupOf[j] < 0) switches[blockOf[j]].push(j);
    else if (member[place] < 0) member[place] = j;
    else return undefined;
  }
  const blockOfRow = Int32Array.from({ length: numRows }, (_, i) =>
    isGroupRow[i] === 1 || rowStart[i] === rowStart[i + 1] ? -1 : blockOf[rowIndex[rowStart[i]]],
  );
  return { count, groups, member, switches, blockOfRow };
}

/** The columns that open blocks; none if the model has no blocks. */
export function switchesOf(model: Model): Set<number> {
  return new Set(blocksOf(model)?.switches.flat());
}

function holdsWhenEmpty(model: Model, row: number, groupOf: Int32Array): boolean {
  const { rowStart, rowIndex, rowValue, colLower } = model;
  let activity = 0;
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++)
    if (groupOf[rowIndex[k]] < 0) activity += rowValue[k] * colLower[rowIndex[k]];
  return model.rowLower[row] <= activity && activity <= model.rowUpper[row];
}

function hasCostInSwitches(model: Model, { groupOf, members }: Groups): boolean {
  const { cost, colLower, colUpper } = model;
  const { up } = locksOf(model);
  return cost.every((value, j) =>
    groupOf[j] < 0
      ? up[j] === 0 &&
        (value === 0 ? colUpper[j] - colLower[j] < Infinity : value > 0 && isBinaryColumn(model, j))
      : Math.abs(value - cost[members[groupOf[j]][0]]) <= FEASIBILITY_TOLERANCE,
  );
}
