import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import loadHighs from "highs";

const highs = await loadHighs();

export const hasCbc = spawnSync("cbc", ["-quit"]).status === 0;

/** Calls `action` with HiGHS's own reading of a file. */
export function withHighsReading(format, data, action) {
  return highs.withModel((peer) => {
    peer.options.set({ output_flag: false, mip_rel_gap: 0 });
    peer.readModel({ format, data });
    return action(peer);
  });
}

/** CBC's optimum for a file, or its whole output if it reports none. */
export function cbcOptimum(folder, format, text, sense) {
  const path = join(folder, `model.${format}`);
  writeFileSync(path, text);
  // CBC 2.10 skips the OBJSENSE section of an MPS file, and needs the sense as a flag.
  const flags = format === "mps" && sense === "max" ? ["-max"] : [];
  const { stdout } = spawnSync("cbc", [path, ...flags, "-preprocess", "off", "-solve"], {
    encoding: "utf8",
  });
  const value = /(?:Objective value:|Optimal objective)\s+(\S+)/.exec(stdout)?.[1];
  return value === undefined ? stdout : Number(value);
}
