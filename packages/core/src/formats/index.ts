export { writeLp } from "./lp/write.js";
export { writeMps } from "./mps/write.js";
export * from "./read.js";
export * from "./solution-file.js";
export { type DecimalMark, locating, type TextOptions } from "./source.js";
export { fileTooLarge, MAX_FILE_BYTES } from "./text.js";
export type { WriteOptions } from "./write-plan.js";
export * from "./write-problem.js";
