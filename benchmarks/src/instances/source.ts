import {
  type AsymGeneratorOptions,
  type BppcProblem,
  formulate,
  generateAsym,
  generateBppc,
  generateMkp,
  InputError,
  itemIds,
  type Model,
  readModels,
  relaxToDisjointCliques,
  type Sense,
} from "@knapcut/core";

/** One problem of a public file. */
export interface FileSource {
  readonly kind: "file";
  /** Relative to the instance folder. */
  readonly file: string;
  readonly digest: string;
  /** The problem's position in the file, from 1. */
  readonly index: number;
  /** GAP files do not say which way they are optimised. */
  readonly sense?: Sense;
}

/** The thesis's relaxation of the first `items` items of an original or generated BPPC. */
interface CliqueSource {
  readonly kind: "disjoint-cliques";
  readonly items: number;
  readonly of: FileSource | { readonly kind: "bppc"; density: number; seed: number };
}

/** How to make an instance again, on any machine. */
export type Source =
  | FileSource
  | CliqueSource
  | { readonly kind: "mkp"; items: number; rows: number; density: number; seed: number }
  | ({ readonly kind: "bppc-asym" } & Required<Omit<AsymGeneratorOptions, "types">>);

/** The file that a job must carry, if any. */
export function fileOf(source: Source): FileSource | undefined {
  const origin = source.kind === "disjoint-cliques" ? source.of : source;
  return origin.kind === "file" ? origin : undefined;
}

/** @param contents Those of `fileOf(source)`. */
export function loadModel(source: Source, contents: Uint8Array): Model {
  switch (source.kind) {
    case "file":
      return readOne(source, contents);
    case "disjoint-cliques":
      return formulate(relaxToDisjointCliques(packingProblem(source, contents)));
    case "mkp": {
      const { kind: _, ...options } = source;
      return formulate(generateMkp(options));
    }
    case "bppc-asym": {
      const { kind: _, ...options } = source;
      return formulate(generateAsym(options));
    }
  }
}

export function readPacking(source: FileSource, contents: Uint8Array): BppcProblem {
  const { problem } = readOne(source, contents);
  if (problem?.kind === "bppc") return problem;
  throw new InputError("expected a bin packing problem", { file: source.file });
}

function readOne({ file, index, sense }: FileSource, contents: Uint8Array): Model {
  const model = readModels(contents, { file, sense })[index - 1];
  if (!model) throw new InputError(`there is no problem ${index}`, { file });
  return model;
}

function packingProblem({ items, of }: CliqueSource, contents: Uint8Array): BppcProblem {
  if (of.kind === "bppc") return generateBppc({ items, density: of.density, seed: of.seed });
  const problem = readPacking(of, contents);
  const kept = new Set(itemIds(problem).slice(0, items));
  return {
    ...problem,
    weights: problem.weights.slice(0, items),
    ids: [...kept],
    conflicts: problem.conflicts?.filter(([i, j]) => kept.has(i) && kept.has(j)),
  };
}
