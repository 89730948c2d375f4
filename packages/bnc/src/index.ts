export type * from "./options.js";
export type * from "./result.js";
