import type { Command } from "commander";
import { mergeParts } from "../../simulation/parts.ts";
import { isKeptWhole } from "../../simulation/statistics.ts";
import { readSaved } from "../checkpoint-file.ts";
import { checkOutput, deliver } from "../deliver.ts";
import { extraFlags } from "../open-study.ts";
import { type OutputFlags, addKeepSamples, addOutputOptions } from "../options.ts";

async function merge(paths: string[], flags: OutputFlags): Promise<void> {
  await checkOutput("run", flags, paths);
  const files = paths.map((name) => ({ name, read: () => readSaved(name) }));
  const { study, result } = await mergeParts(files, flags);
  const keepSamples = isKeptWhole(result.history);
  await deliver({ kind: "run", study, result, flags: extraFlags({ keepSamples }) }, flags, []);
}

export function register(program: Command): void {
  const command = program
    .command("merge")
    .description("make one result of the parts that run --shard wrote")
    .argument("<PART...>")
    .action(merge);
  addOutputOptions(addKeepSamples(command), ", or with the study as .ohm.json");
}
