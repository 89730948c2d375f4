import { literalOf, type SparseRow, toSparseRow } from "@knapcut/core";
import type { IntegerRow } from "./integer-row.js";

/** Items of positive integer weight, in groups from each of which at most one may be packed. */
export interface GroupedItems {
  readonly size: number;
  readonly weight: Float64Array;
  /** Group `g` holds the items `groupStart[g] ≤ i < groupStart[g + 1]`. */
  readonly groupStart: readonly number[];
  readonly capacity: number;
}

/** A row as a knapsack. A plain 0-1 knapsack has groups of one. Groups and members rise in weight. */
export interface Knapsack extends GroupedItems {
  /** The literal that each item stands for or, as `−1 − k`, "none of `noneOf[k]` holds". */
  readonly literal: readonly number[];
  readonly noneOf: readonly (readonly number[])[];
  /** The items by rising column, the order in which a cut lists them. */
  readonly byColumn: readonly number[];
  /**
   * Whether a further item, at index `size`, leaves room for no other. In a bin row
   * `Σ aᵢxᵢ ≤ v·y` that item is `1 − y`.
   */
  readonly hasLid: boolean;
}

/** Literals of which at most one holds. */
export interface GubSet {
  readonly literals: readonly number[];
  /** Whether one of them must hold. */
  readonly exactlyOne: boolean;
}

/** `Σ coefficient[i]·itemᵢ ≤ limit`, in integers that are not negative. */
export interface ItemCut {
  readonly coefficient: Float64Array;
  readonly limit: number;
}

interface Item {
  readonly literal: number;
  readonly weight: number;
}

/**
 * Writes a row and disjoint GUB sets on its columns as a knapsack. Each group's lightest choice is
 * paid for in advance and the others weigh what they add to it, which for a lone variable with a
 * negative coefficient is the usual complement.
 */
export function toKnapsack(row: IntegerRow, sets: readonly GubSet[] = []): Knapsack {
  const groups: Item[][] = [];
  const noneOf: (readonly number[])[] = [];
  const ungrouped = new Map<number, number>();
  if (sets.length > 0) for (const [k, j] of row.columns.entries()) ungrouped.set(j, k);
  let capacity = row.limit;
  for (const { literals, exactlyOne } of sets) {
    const choices = literals.map((literal): Item => {
      const coefficient = row.coefficients[ungrouped.get(literal >> 1) as number];
      ungrouped.delete(literal >> 1);
      if (!(literal & 1)) capacity -= coefficient;
      return { literal, weight: literal & 1 ? coefficient : -coefficient };
    });
    if (!exactlyOne) {
      // "None" becomes an item only if some member is lighter; otherwise it is paid for, at 0.
      const isItem = choices.some(({ weight }) => weight < 0);
      choices.push({ literal: isItem ? -noneOf.push(literals) : 0, weight: 0 });
    }
    const [lightest] = choices.sort((a, b) => a.weight - b.weight);
    capacity -= lightest.weight;
    const heavier = choices.filter(({ weight }) => weight > lightest.weight);
    if (heavier.length === 0) continue;
    groups.push(heavier.map((item) => ({ ...item, weight: item.weight - lightest.weight })));
  }
  for (const k of sets.length > 0 ? ungrouped.values() : row.columns.keys()) {
    const coefficient = row.coefficients[k];
    const literal = literalOf(row.columns[k], coefficient > 0 ? 1 : 0);
    groups.push([{ literal, weight: Math.abs(coefficient) }]);
    capacity -= Math.min(coefficient, 0);
  }
  return layOut(groups, noneOf, capacity);
}

function layOut(groups: Item[][], noneOf: Knapsack["noneOf"], capacity: number): Knapsack {
  const byLightest = (a: Item[], b: Item[]): number => a[0].weight - b[0].weight;
  const lid = takeLid(groups.sort(byLightest), capacity);
  const literal: number[] = [];
  const weights: number[] = [];
  const groupStart = [0];
  for (const group of groups) {
    for (const item of group) {
      literal.push(item.literal);
      weights.push(item.weight);
    }
    if (group.length > 0) groupStart.push(literal.length);
  }
  const size = literal.length;
  if (lid) {
    literal.push(lid.literal);
    weights.push(lid.weight);
  }
  const weight = new Float64Array(weights);
  const byColumn = literal.map((_, item) => item).sort((a, b) => literal[a] - literal[b]);
  return { size, weight, groupStart, capacity, literal, noneOf, byColumn, hasLid: !!lid };
}

/** Removes the heaviest item that fits alone but beside no other. Groups are sorted by weight. */
function takeLid(groups: Item[][], capacity: number): Item | undefined {
  if (groups.length < 2) return undefined;
  let lid: Item | undefined;
  let home: Item[] = [];
  for (const group of groups) {
    const room = capacity - groups[group === groups[0] ? 1 : 0][0].weight;
    for (const item of group) {
      if (item.weight > capacity || item.weight <= Math.max(room, lid?.weight ?? 0)) continue;
      lid = item;
      home = group;
    }
  }
  if (lid) home.splice(home.indexOf(lid), 1);
  return lid;
}

function literalValue(literal: number, x: ArrayLike<number>): number {
  return literal & 1 ? x[literal >> 1] : 1 - x[literal >> 1];
}

/** How much of an item the point `x` packs. */
export function itemValue(knapsack: Knapsack, item: number, x: ArrayLike<number>): number {
  const literal = knapsack.literal[item];
  if (literal >= 0) return literalValue(literal, x);
  let value = 1;
  for (const member of knapsack.noneOf[-1 - literal]) value -= literalValue(member, x);
  return value;
}

/**
 * The cut of a GUB set that `x` breaks so that its "none" item is negative. An LP point can, when
 * the set was concluded from a row's integrality.
 */
export function brokenSetCut(
  knapsack: Knapsack,
  x: ArrayLike<number>,
  tolerance: number,
): SparseRow | undefined {
  for (const literals of knapsack.noneOf) {
    let sum = 0;
    for (const literal of literals) sum += literalValue(literal, x);
    if (sum <= 1 + tolerance) continue;
    const indices = literals.map((literal) => literal >> 1);
    const values = literals.map((literal) => (literal & 1 ? 1 : -1));
    return toSparseRow({ indices, values, upper: 1 - values.filter((value) => value < 0).length });
  }
  return undefined;
}

/**
 * Writes a cut in the model's columns. The lid takes the whole right side as its coefficient, which
 * turns `α·x ≤ β` into `α·x ≤ β·y`: with the lid on, every other item is out.
 */
export function toColumnCut(knapsack: Knapsack, { coefficient, limit }: ItemCut): SparseRow {
  const indices: number[] = [];
  const values: number[] = [];
  let upper = limit;
  const add = (literal: number, factor: number): void => {
    indices.push(literal >> 1);
    values.push(literal & 1 ? factor : -factor);
    if (!(literal & 1)) upper -= factor;
  };
  for (const item of knapsack.byColumn) {
    const literal = knapsack.literal[item];
    const factor = item < knapsack.size ? coefficient[item] : limit;
    if (factor === 0) continue;
    if (literal >= 0) {
      add(literal, factor);
    } else {
      upper -= factor;
      for (const member of knapsack.noneOf[-1 - literal]) add(member, -factor);
    }
  }
  return toSparseRow({ indices, values, upper });
}
