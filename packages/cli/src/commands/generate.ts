import { formulate, generateAsym, generateBppc, generateMkp, type Problem } from "@knapcut/core";
import { type Command, Option } from "commander";
import { assertWritable, STANDARD_STREAM } from "../files.js";
import { namingFlags, numberOr } from "../flags.js";
import {
  formatByExtension,
  type OutputFormat,
  outputFormatFlag,
  writeModelFile,
} from "../output/model-file.js";
import type { Terminal } from "../terminal.js";

interface OutputFlags {
  readonly output?: string;
  readonly to?: OutputFormat;
}

export function addGenerate(program: Command, terminal: Terminal): void {
  const generate = program
    .command("generate")
    .description("write a seeded random problem, the same on every machine");
  const finish = (command: Command, generator: (options: object) => Problem): Command =>
    command
      .option("--seed <n>", "the seed (default: 0)", numberOr())
      .option("-o, --output <file>", "the file to write (default: standard output)")
      .addOption(outputFormatFlag())
      .action(async ({ output = STANDARD_STREAM, to, ...options }: OutputFlags) => {
        assertWritable(output);
        const problem = await namingFlags(options, () => generator(options));
        await writeModelFile(
          formulate(problem),
          output,
          to ?? formatByExtension(output) ?? "text",
          terminal,
        );
      });
  finish(mkpCommand(generate), generateMkp);
  finish(bppcCommand(generate), generateBppc);
  finish(asymCommand(generate), generateAsym);
}

function mkpCommand(generate: Command): Command {
  return generate
    .command("mkp")
    .description("a multidimensional knapsack like the thesis's")
    .option("--items <n>", "the number of items (default: 50)", numberOr())
    .option("--rows <m>", "the number of capacities (default: 50)", numberOr())
    .option("--density <d>", "the chance that a weight is not zero (default: 0.5)", numberOr());
}

function bppcCommand(generate: Command): Command {
  return generate
    .command("bppc")
    .description("bin packing with conflicts like that of Muritiba et al.")
    .option("--items <n>", "the number of items (default: 120)", numberOr())
    .option(
      "--density <d>",
      "the threshold, or the chance of a conflict (default: 0.3)",
      numberOr(),
    )
    .option("--capacity <c>", "the capacity of a bin (default: 150)", numberOr())
    .addOption(
      new Option("--graph <kind>", "the conflict graph (default: threshold)").choices([
        "threshold",
        "random",
      ]),
    );
}

function asymCommand(generate: Command): Command {
  return generate
    .command("bppc-asym")
    .description("the thesis's BPPCasym, in which weights and conflicts depend on the bin")
    .option("--items <n>", "the number of items and of bins (default: 50)", numberOr())
    .option("--types <t>", "the number of bin types (default: 5)", numberOr())
    .option(
      "--capacity <c|half>",
      "a number, or half the type's total weight (default: half)",
      numberOr("half"),
    );
}
