import { BasisStatus, type Model } from "@knapcut/core";
import { tightCutsOf, type WarmStart } from "../relaxation/relaxation.js";
import type { Search } from "../tree/search.js";

/** A basis for another LP of the same model, which has cuts of its own. */
export interface PackedBasis {
  /** Of the columns, and then of the model's rows. */
  readonly statuses: Uint8Array;
  /** The hashes of the cuts that are not basic. A basis is a hint, so a false match does no harm. */
  readonly tightCuts: Int32Array;
}

/** What an object and its two arrays take beside their contents. */
const OVERHEAD_BYTES = 200;

export function basisBytes({ statuses, tightCuts }: PackedBasis): number {
  return OVERHEAD_BYTES + statuses.byteLength + tightCuts.byteLength;
}

export function packBasis(basis: WarmStart, { numCols, numRows }: Model): PackedBasis {
  const statuses = new Uint8Array(numCols + numRows);
  statuses.set(basis.columns);
  statuses.set(basis.rows.subarray(0, numRows), numCols);
  return { statuses, tightCuts: Int32Array.from(tightCutsOf(basis), ({ hash }) => hash) };
}

/** Its cuts are looked up in the search's pool. HiGHS makes up for any that are missing. */
export function unpackBasis(
  { statuses, tightCuts }: PackedBasis,
  { model: { numCols, numRows }, pool }: Search,
): WarmStart {
  if (statuses.length !== numCols + numRows || statuses.some((code) => code > BasisStatus.free))
    throw new Error("its bases are not those of this model");
  const cuts = [...new Set(tightCuts)].flatMap((hash) => pool.withHash(hash) ?? []);
  const rows = new Uint8Array(numRows + cuts.length).fill(BasisStatus.upper);
  rows.set(statuses.subarray(numCols));
  return { columns: statuses.slice(0, numCols), rows, cuts };
}
