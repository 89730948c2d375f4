// The sizes, counts and time limits of the thesis's experiments. Nothing else sets them.
import type { JobOptions } from "../runner/job.js";

export interface Profile {
  /** Items; an MKP has as many rows, and a packing problem as many bins. */
  readonly items: readonly number[];
  /** Instances in each group, with the seeds 1, 2, … */
  readonly count: number;
  readonly options: JobOptions;
}

export interface AsymProfile extends Profile {
  /** Sizes under the other reading of the capacity, half of the total weight. */
  readonly halfItems: readonly number[];
}

const THESIS_ASYM_ITEMS = [50, 70, 90, 100, 110, 120];

export const MKP_PROFILES: Readonly<Record<string, Profile>> = {
  quick: { items: [28], count: 10, options: { timeLimit: 30 } },
  smoke: { items: [12], count: 1, options: { timeLimit: 2 } },
  full: { items: [50], count: 20, options: { timeLimit: 3600 } },
  subtrees: { items: [50], count: 20, options: { timeLimit: 300, subtrees: "on" } },
};

export const MURITIBA_PROFILES: Readonly<Record<string, Profile>> = {
  quick: { items: [12, 30], count: 10, options: { timeLimit: 10 } },
  smoke: { items: [8], count: 1, options: { timeLimit: 2 } },
  full: { items: [120], count: 10, options: { timeLimit: 3600 } },
};

export const ASYM_PROFILES: Readonly<Record<string, AsymProfile>> = {
  quick: { items: [16, 20, 24], halfItems: [15, 20, 25], count: 10, options: { timeLimit: 15 } },
  smoke: { items: [8], halfItems: [8], count: 2, options: { timeLimit: 2 } },
  full: {
    items: THESIS_ASYM_ITEMS,
    halfItems: THESIS_ASYM_ITEMS,
    count: 20,
    options: { timeLimit: 3600 },
  },
  "root-gap": {
    items: THESIS_ASYM_ITEMS,
    halfItems: THESIS_ASYM_ITEMS,
    count: 20,
    options: { timeLimit: 60, rootOnly: true },
  },
};
