// Builds dist/, after installing what that needs. Whatever is up to date is left alone.
//   --quick    only what runs under Node.js as ES modules: the command line and the library
//   --prepare  as the `prepare` script: use what the calling package manager has installed
import { parseArgs } from "node:util";
import { hasRootDependencies, installWorkspace } from "./lib/install.mjs";
import { isCurrent, removeLeftovers, writeTarget } from "./lib/outputs.mjs";
import { fingerprintSources, generateSources } from "./lib/sources.mjs";

const { values: flags } = parseArgs({
  options: { quick: { type: "boolean" }, prepare: { type: "boolean" } },
});
const targets = flags.quick ? ["node"] : ["node", "commonjs", "browser", "declarations"];

if (!(flags.prepare && hasRootDependencies())) installWorkspace();

if (outdatedTargets(fingerprintSources()).length > 0) {
  generateSources();
  const fingerprint = fingerprintSources();
  for (const target of outdatedTargets(fingerprint)) {
    // Imported late: the tools may only just have been installed, and most runs need none.
    const { build } = await import(`./targets/${target}.mjs`);
    writeTarget(target, fingerprint, await build());
  }
}
// A quick build keeps old chunks, which a solver that is still running may yet import.
if (!flags.quick) removeLeftovers(targets);

function outdatedTargets(fingerprint) {
  return targets.filter((target) => !isCurrent(target, fingerprint));
}
