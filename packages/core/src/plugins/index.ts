export * from "./control.js";
export * from "./plugins.js";
export * from "./relaxation.js";
