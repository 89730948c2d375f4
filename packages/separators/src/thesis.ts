export { aggregatedSeparator } from "./aggregated/separator.js";
export { exactSeparator } from "./exact/separator.js";
export { gubSeparator } from "./gub/separator.js";
export { ALL_TACTICS, NO_TACTICS, type Tactics } from "./knapsack/tactics.js";
export { suitedKnapsackSeparators } from "./suited.js";
