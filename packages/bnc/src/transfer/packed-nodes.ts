import type { BoundChange, Model } from "@knapcut/core";
import { boundOf } from "../domain/trail.js";
import type { WarmStart } from "../relaxation/relaxation.js";
import { NO_CHANGES, type Node } from "../tree/node.js";
import type { Search } from "../tree/search.js";
import { basisBytes, type PackedBasis, packBasis, unpackBasis } from "./packed-basis.js";

/**
 * Open nodes and their ancestors as a table, in which a parent comes before its children. Entries are
 * numbered on from the nodes that both sides know already.
 */
export interface PackedNodes {
  /** The entries that are open, in the order in which they were given. */
  readonly open: Int32Array;
  /** By entry; −1 for none, here and in `basis`. */
  readonly parent: Int32Array;
  readonly depth: Int32Array;
  readonly bound: Float64Array;
  readonly inDoubt: Uint8Array;
  /** The two numbers of each entry's origin; a distance of 0 for none. */
  readonly origin: Float64Array;
  readonly basis: Int32Array;
  readonly bases: readonly PackedBasis[];
  /** Entry `k` has its decisions in `changes` from `changeStart[2k]` on, and its deductions from `changeStart[2k + 1]`. */
  readonly changeStart: Int32Array;
  /** Places in the next two, which list each distinct change once. */
  readonly changes: Uint16Array | Int32Array;
  readonly changedBound: Int32Array;
  readonly changedValue: Float64Array;
}

/** What packing and unpacking both give: the nodes that a later table may refer to. */
export interface WithAncestors {
  readonly ancestors: readonly Node[];
}

/** Bases only save pivots, so no more of them are kept than is quickly copied. */
const MAX_BASIS_BYTES = 8 * 2 ** 20;

/** The first nodes get their bases. */
export function packNodes(
  open: readonly Node[],
  model: Model,
  known: readonly Node[] = [],
): WithAncestors & { readonly packed: PackedNodes } {
  const numberOf = new Map(known.map((node, k) => [node, k]));
  const entries: Node[] = [];
  const missing: Node[] = [];
  for (const { parent } of open) {
    for (let step = parent; step && !numberOf.has(step); step = step.parent) missing.push(step);
    for (let step = missing.pop(); step; step = missing.pop())
      numberOf.set(step, known.length + entries.push(step) - 1);
  }
  const ancestors = entries.slice();
  for (const node of open) entries.push(node);
  const { length } = entries;
  const table = {
    open: new Int32Array(open.length).map((_, k) => ancestors.length + k),
    parent: new Int32Array(length),
    depth: new Int32Array(length),
    bound: new Float64Array(length),
    inDoubt: new Uint8Array(length),
    origin: new Float64Array(2 * length),
  };
  entries.forEach(({ parent, depth, bound, inDoubt, origin }, k) => {
    table.parent[k] = parent ? (numberOf.get(parent) as number) : -1;
    table.depth[k] = depth;
    table.bound[k] = bound;
    table.inDoubt[k] = inDoubt ? 1 : 0;
    table.origin[2 * k] = origin?.value ?? 0;
    table.origin[2 * k + 1] = origin?.distance ?? 0;
  });
  const packed = { ...table, ...packChanges(entries, model.numCols), ...packBases(entries, model) };
  return { packed, ancestors };
}

function packChanges(
  entries: readonly Node[],
  numCols: number,
): Pick<PackedNodes, "changeStart" | "changes" | "changedBound" | "changedValue"> {
  const changeStart = new Int32Array(2 * entries.length + 1);
  entries.forEach(({ decisions, deductions }, k) => {
    changeStart[2 * k + 1] = changeStart[2 * k] + decisions.length;
    changeStart[2 * k + 2] = changeStart[2 * k + 1] + deductions.length;
  });
  const changes = new Int32Array(changeStart[2 * entries.length]);
  const bounds: number[] = [];
  const values: number[] = [];
  // A binary's bound takes one value only, so its last place is nearly always the right one.
  const lastPlace = new Int32Array(2 * numCols).fill(-1);
  const places = new Map<string, number>();
  let size = 0;
  const add = ({ column, isUpper, value }: BoundChange): void => {
    const bound = boundOf(column, isUpper);
    if (lastPlace[bound] < 0 || values[lastPlace[bound]] !== value) {
      const key = `${bound} ${value}`;
      if (!places.has(key)) {
        places.set(key, bounds.push(bound) - 1);
        values.push(value);
      }
      lastPlace[bound] = places.get(key) as number;
    }
    changes[size++] = lastPlace[bound];
  };
  for (const { decisions, deductions } of entries) {
    for (let k = 0; k < decisions.length; k++) add(decisions[k]);
    for (let k = 0; k < deductions.length; k++) add(deductions[k]);
  }
  return {
    changeStart,
    changes: bounds.length <= 2 ** 16 ? new Uint16Array(changes) : changes,
    changedBound: Int32Array.from(bounds),
    changedValue: Float64Array.from(values),
  };
}

function packBases(entries: readonly Node[], model: Model): Pick<PackedNodes, "basis" | "bases"> {
  const basis = new Int32Array(entries.length).fill(-1);
  const bases: PackedBasis[] = [];
  const placeOf = new Map<WarmStart, number>();
  for (let k = 0, bytes = 0; k < entries.length && bytes < MAX_BASIS_BYTES; k++) {
    const { warmStart } = entries[k];
    if (!warmStart) continue;
    if (!placeOf.has(warmStart)) {
      placeOf.set(warmStart, bases.push(packBasis(warmStart, model)) - 1);
      bytes += basisBytes(bases[bases.length - 1]);
    }
    basis[k] = placeOf.get(warmStart) as number;
  }
  return { basis, bases };
}

/** Throws if the table does not describe nodes of this model below the known ones. */
export function unpackNodes(
  packed: PackedNodes,
  search: Search,
  known: readonly Node[] = [],
): WithAncestors & { readonly open: Node[] } {
  const { changeStart, changes, changedValue, origin } = packed;
  assertTable(packed, search.model.numCols);
  const distinct = Array.from(packed.changedBound, (bound, k) => ({
    column: bound >> 1,
    isUpper: (bound & 1) === 1,
    value: changedValue[k],
  }));
  const changesAt = (part: number): readonly BoundChange[] => {
    const [from, to] = [changeStart[part], changeStart[part + 1]];
    if (from === to) return NO_CHANGES;
    const list = new Array<BoundChange>(to - from);
    for (let k = from; k < to; k++) list[k - from] = distinct[changes[k]];
    return list;
  };
  const bases = packed.bases.map((basis) => unpackBasis(basis, search));
  const nodes = known.slice();
  packed.parent.forEach((number, k) => {
    const parent = number < 0 ? undefined : nodes[number];
    const depth = packed.depth[k];
    if (number >= 0 && parent?.depth !== depth - 1) throw new Error("a node has no parent");
    const decisions = changesAt(2 * k);
    const hasOrigin = origin[2 * k + 1] > 0 && decisions.length > 0;
    nodes.push({
      parent,
      depth,
      decisions,
      deductions: changesAt(2 * k + 1),
      bound: packed.bound[k],
      warmStart: packed.basis[k] < 0 ? undefined : bases[packed.basis[k]],
      origin: hasOrigin ? { value: origin[2 * k], distance: origin[2 * k + 1] } : undefined,
      inDoubt: packed.inDoubt[k] === 1,
    });
  });
  const isOpen = new Uint8Array(packed.parent.length);
  for (const k of packed.open) isOpen[k] = 1;
  return {
    open: Array.from(packed.open, (k) => nodes[known.length + k]),
    ancestors: nodes.slice(known.length).filter((_, k) => isOpen[k] === 0),
  };
}

function assertTable(packed: PackedNodes, numCols: number): void {
  const { parent, depth, bound, inDoubt, basis, changeStart, changes, changedBound } = packed;
  const { length } = parent;
  const isSound =
    [depth, bound, inDoubt, basis].every((column) => column.length === length) &&
    packed.origin.length === 2 * length &&
    packed.origin.every(Number.isFinite) &&
    !bound.some(Number.isNaN) &&
    allBelow(packed.open, length) &&
    changeStart.length === 2 * length + 1 &&
    changeStart[0] === 0 &&
    changeStart[2 * length] === changes.length &&
    changeStart.every((start, k) => k === 0 || changeStart[k - 1] <= start) &&
    allBelow(changes, changedBound.length) &&
    allBelow(changedBound, 2 * numCols) &&
    packed.changedValue.length === changedBound.length &&
    packed.changedValue.every(Number.isFinite);
  if (!isSound) throw new Error("its nodes are not those of this model");
}

/** Whether all are positions in a list of this length. */
export function allBelow(positions: ArrayLike<number>, length: number): boolean {
  for (let k = 0; k < positions.length; k++)
    if (!(positions[k] >= 0 && positions[k] < length)) return false;
  return true;
}
