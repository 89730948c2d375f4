export * from "./builder.js";
export * from "./check.js";
export * from "./matrix.js";
export * from "./model.js";
export * from "./tolerances.js";
export * from "./validate.js";
