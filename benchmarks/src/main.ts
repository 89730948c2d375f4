import { InputError } from "@knapcut/core";
import { Command, CommanderError } from "commander";
import { log } from "./commands/arguments.js";
import { addCampaignCommands } from "./commands/campaigns.js";
import { addReportCommands } from "./commands/reports.js";
import { runReadingBenchmark } from "./reading/index.js";
import { runSeparatorBenchmark } from "./separators/index.js";

const BAD_INPUT = 2;

const program = new Command("bench")
  .description("knapcut's benchmarks: npm run bench -- COMMAND [options]")
  .exitOverride();
addCampaignCommands(program);
addReportCommands(program);
program
  .command("separators")
  .description("time the knapsack separators on their own")
  .action(async () => void (await runSeparatorBenchmark()));
program
  .command("reading")
  .description("time the file readers")
  .action(async () => void (await runReadingBenchmark()));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) log(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
