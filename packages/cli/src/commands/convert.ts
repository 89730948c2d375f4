import { formulate, InputError, type Model, relaxToDisjointCliques } from "@knapcut/core";
import type { Command } from "commander";
import { assertWritable } from "../files.js";
import { addInputFlags, type InputFlags, Reader } from "../input.js";
import {
  formatByExtension,
  type OutputFormat,
  outputFormatFlag,
  writeModelFile,
} from "../output/model-file.js";
import { warnOn } from "../output/text.js";
import type { Terminal } from "../terminal.js";

interface ConvertFlags extends InputFlags {
  readonly to?: OutputFormat;
  readonly disjointCliques?: boolean;
}

export function addConvert(program: Command, terminal: Terminal): void {
  const command = program
    .command("convert")
    .description("write any input as MPS or LP, or a problem as JSON or text")
    .argument("<in>", "the file to read, or - for standard input")
    .argument("<out>", "the file to write, gzipped if it ends in .gz, or - for standard output")
    .addOption(outputFormatFlag())
    .option("--disjoint-cliques", "BPPC: write the thesis's relaxation");
  addInputFlags(command).action(async (input: string, output: string, flags: ConvertFlags) => {
    const format = flags.to ?? formatByExtension(output);
    if (!format)
      throw new InputError(`the name ${output} does not tell a format: pass --to mps or --to lp`);
    assertWritable(output, input);
    const model = await new Reader(flags, terminal, warnOn(terminal)).model(input);
    await writeModelFile(flags.disjointCliques ? relaxed(model) : model, output, format, terminal);
  });
}

function relaxed({ problem, name }: Model): Model {
  if (problem?.kind !== "bppc") throw new InputError("--disjoint-cliques needs a BPPC");
  return formulate({ ...relaxToDisjointCliques(problem), name: `${name}-relaxation` });
}
