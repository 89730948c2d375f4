export * from "./general/index.js";
export * from "./thesis.js";
