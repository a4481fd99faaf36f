import type { Command } from "commander";
import { mergeParts } from "../../simulation/parts.ts";
import { readSaved } from "../checkpoint-file.ts";
import { checkOutput, deliver } from "../deliver.ts";
import { type OutputFlags, addOutputOptions } from "../options.ts";

async function merge(paths: string[], flags: OutputFlags): Promise<void> {
  await checkOutput("run", flags, paths);
  const { study, result } = await mergeParts(paths.map((name) => ({ name, read: () => readSaved(name) })));
  await deliver({ kind: "run", study, result }, flags, []);
}

export function register(program: Command): void {
  const command = program
    .command("merge")
    .description("make one result of the parts that run --shard wrote")
    .argument("<PART...>")
    .action(merge);
  addOutputOptions(command, ", or with the study as .ohm.json");
}
