// Only type-checked: a CommonJS file must find the declarations too.
import { type Status, solve } from "knapcut";
import { generateMkp } from "knapcut/core";
import { type SeparationResult, separateKnapsack } from "knapcut/separators";

export const status: Promise<Status> = solve(generateMkp()).then((result) => result.status);
export const outcome: SeparationResult = separateKnapsack({ indices: [], values: [] }, []);
