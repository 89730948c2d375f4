import {
  BasisStatus,
  type Implications,
  type Model,
  modelWith,
  type SparseRow,
} from "@knapcut/core";
import { chainPostsolves, type Postsolve, restrictPoint } from "../postsolve/postsolve.js";
import { Rewriter } from "../postsolve/rewriter.js";
import type { Presolved } from "../presolve/presolve.js";
import type { WarmStart } from "../relaxation/relaxation.js";
import { emptyPseudocosts, type PseudocostData } from "./pseudocosts.js";
import type { Search, SearchInput } from "./search.js";

export function withGlobalBounds({ model, domain }: Search): Model {
  return modelWith(model, {
    colLower: domain.globalLower.slice(),
    colUpper: domain.globalUpper.slice(),
  });
}

/** What a search has learnt, as the input of another: global bounds, cuts and pseudocosts. */
export function snapshot(
  search: Search,
  cuts: readonly SparseRow[] = search.relaxation.cuts,
): SearchInput {
  const { debug } = search;
  const debugIsAlive = debug && debug.objective <= search.cutoff();
  return {
    postsolve: { ...search.postsolve, model: withGlobalBounds(search) },
    implications: search.implications,
    cuts: cuts.map(({ indices, values, lower, upper }) => ({ indices, values, lower, upper })),
    pseudocosts: search.pseudocosts.data,
    debugSolution: debugIsAlive ? debug.x : undefined,
  };
}

/** The same with a basis and its cuts, for a search that starts with presolve. */
export function warmSnapshot(
  search: Search,
  { columns, rows, cuts }: WarmStart = search.relaxation.getBasis(),
): SearchInput {
  const statuses = new Uint8Array(columns.length + rows.length);
  statuses.set(columns);
  statuses.set(rows, columns.length);
  return { ...snapshot(search, cuts), statuses };
}

/** Like {@link carryOver}, but what stays of the model keeps its status in the basis too. */
export function carryThroughPresolve(
  input: SearchInput,
  { postsolve, implications, origins }: Presolved,
): SearchInput {
  const { statuses: old } = input;
  const { model } = postsolve;
  const { kept, ...carried } = translate(input, postsolve, implications, (cut) =>
    old ? canBind(cut, model) : cut.indices.length > 0,
  );
  if (!old) return carried;
  const statuses = [
    ...Array.from(
      origins,
      (origin, k) => old[origin] ?? (k < model.numCols ? BasisStatus.lower : BasisStatus.basic),
    ),
    ...kept.map((k) => old[old.length - input.cuts.length + k]),
  ];
  return { ...carried, statuses: Uint8Array.from(statuses) };
}

function canBind({ indices, values, upper }: SparseRow, { colLower, colUpper }: Model): boolean {
  let most = 0;
  for (let k = 0; k < indices.length; k++)
    most += values[k] * (values[k] > 0 ? colUpper : colLower)[indices[k]];
  return indices.length > 0 && !(most <= upper);
}

/**
 * Translates an input into a model that stands in for its own. Each solution there expands to one
 * here, so the cuts stay valid. The implications are kept as they are unless new ones are given.
 */
export function carryOver(
  input: SearchInput,
  inner: Postsolve,
  implications: Implications = input.implications,
): SearchInput {
  const { kept: _, ...carried } = translate(
    input,
    inner,
    implications,
    (cut) => cut.indices.length > 0,
  );
  return carried;
}

/** `kept` has the old positions of the cuts that stay. */
function translate(
  input: SearchInput,
  inner: Postsolve,
  implications: Implications,
  stays: (cut: SparseRow) => boolean,
): SearchInput & { readonly kept: readonly number[] } {
  const rewriter = new Rewriter(inner.expand, inner.model);
  const cuts = input.cuts.map((cut) => rewriter.row(cut));
  const kept = [...cuts.keys()].filter((k) => stays(cuts[k]));
  return {
    kept,
    postsolve: chainPostsolves(input.postsolve, inner),
    implications,
    cuts: kept.map((k) => cuts[k]),
    pseudocosts: input.pseudocosts && carryPseudocosts(input.pseudocosts, inner),
    debugSolution: input.debugSolution && restrictPoint(inner, input.debugSolution),
  };
}

function carryPseudocosts(old: PseudocostData, { model, restrict }: Postsolve): PseudocostData {
  const data = emptyPseudocosts(model.numCols);
  for (const field of Object.keys(data) as (keyof PseudocostData)[]) {
    for (let j = 0; j < model.numCols; j++) {
      if (restrict.start[j + 1] - restrict.start[j] !== 1) continue;
      const source = restrict.index[restrict.start[j]];
      data[field][2 * j] = old[field][2 * source];
      data[field][2 * j + 1] = old[field][2 * source + 1];
    }
  }
  return data;
}
