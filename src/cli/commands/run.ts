import type { Command } from "commander";
import { continuedStudy } from "../../simulation/continued-study.ts";
import { makePart } from "../../simulation/parts.ts";
import type { RunResult } from "../../simulation/results.ts";
import { Run } from "../../simulation/run.ts";
import type { Shard } from "../../simulation/sampler.ts";
import { openSavedRun } from "../../simulation/saved-run.ts";
import { formatDuration } from "../../study/number-format.ts";
import { InputError } from "../../study/problems.ts";
import { counted } from "../../study/values.ts";
import type { Checkpoint } from "../../workers/engine.ts";
import { withSecurityCost } from "../../workers/security-cost.ts";
import { readShard } from "../arguments.ts";
import { CheckpointFile } from "../checkpoint-file.ts";
import { checkOutput, deliver, printJson } from "../deliver.ts";
import { EXIT } from "../exit.ts";
import { writeWhole } from "../files.ts";
import { type Finished, startWorkers, withEngine } from "../job.ts";
import { openForCheckpoint } from "../open-for-checkpoint.ts";
import { type OpenedStudy, extraFlags, warnOfIdleFlags } from "../open-study.ts";
import {
  type JobFlags,
  addKeepSamples,
  addOutputOptions,
  addSamplingOptions,
  addStudyOptions,
} from "../options.ts";
import { checkColumns } from "../result-file.ts";
import { harmless, print, tell, warn } from "../terminal/streams.ts";
import { checkWritable } from "../writable.ts";

interface RunFlags extends JobFlags {
  checkpoint?: string;
  shard?: Shard;
  securityCost?: boolean;
}

async function checkFlags(file: string, flags: RunFlags): Promise<void> {
  const { checkpoint, shard, samples, out } = flags;
  const needed = checkpoint === undefined ? [file] : [file, checkpoint];
  if (checkpoint !== undefined) await checkWritable(checkpoint, [file]);
  if (flags.table === "security-cost" && !flags.securityCost)
    throw new InputError("The table security-cost needs --security-cost.");
  if (!shard) return checkOutput("run", flags, needed);
  if (flags.securityCost)
    throw new InputError("A shard cannot give the cost of security. Leave out --shard or --security-cost.");
  if (samples === undefined)
    throw new InputError("--shard needs --samples: the number of samples of all the shards together.");
  if (out === undefined) throw new InputError("--shard needs --out: the file for this shard's part.");
  if (flags.table !== undefined) throw new InputError("A shard has no tables. Give --table to merge.");
  await checkWritable(out, needed);
}

async function deliverPart(
  { result, signalStatus }: Finished<RunResult>,
  state: Checkpoint,
  { study, warnings }: OpenedStudy,
  { shard, out, json }: RunFlags,
): Promise<void> {
  const name = `Shard ${shard!.index}/${shard!.count}`;
  if (result.drawn > 0) warn(result.warnings);
  if (result.stoppedBy === "cancelled") {
    tell(`error: ${name} is not finished, so ${out} was not written.`);
    process.exitCode = signalStatus ?? EXIT.failedLevel;
  } else {
    await writeWhole(out!, makePart(state, study, warnings));
    if (result.failedLevels.length > 0) process.exitCode = EXIT.failedLevel;
    const line = `${name}: ${counted(result.drawn, "sample")} in ${formatDuration(result.seconds)}, written to ${out}`;
    if (!json) await print(`${harmless(line)}\n`);
  }
  if (json) await printJson({ ...result, warnings: [...warnings, ...result.warnings] });
}

async function run(file: string, flags: RunFlags): Promise<void> {
  await checkFlags(file, flags);
  startWorkers(flags);
  const kept = flags.checkpoint === undefined ? undefined : new CheckpointFile(flags.checkpoint);
  const resumeFrom = await kept?.read();
  if (resumeFrom) {
    const { drawn } = openSavedRun("checkpoint", resumeFrom, kept!.path).header.statistics;
    tell(`Found the checkpoint ${kept!.path}, with ${counted(drawn, "sample")}.`);
  }
  const opened = await openForCheckpoint(file, flags, resumeFrom);
  const { study, warnings } = opened;
  warn(warnings);
  warnOfIdleFlags(study, flags);

  const { shard } = flags;
  if (!shard) await checkColumns(flags.out, () => ({ kind: "run", study, result: new Run(study).result() }));
  let state: Checkpoint | undefined;
  const onCheckpoint = (checkpoint: Checkpoint): void => {
    state = checkpoint;
    kept?.save(checkpoint);
  };
  const ran = continuedStudy(study, resumeFrom).study;
  const finished = await withEngine(flags, async (engine, options) => {
    const own = await engine.run(study, {
      ...options,
      shard,
      resumeFrom,
      onCheckpoint: kept || shard ? onCheckpoint : undefined,
    });
    return flags.securityCost ? withSecurityCost(engine, ran, own, options) : own;
  });
  const { result } = finished;
  if (shard) await deliverPart(finished, state!, { ...opened, study: ran }, flags);
  else
    await deliver(
      { kind: "run", study: ran, result, files: [file], flags: extraFlags(flags) },
      flags,
      warnings,
    );
  await kept?.finish();
}

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("estimate the whole scope by Monte Carlo over outages and hydrology")
    .argument("<FILE>")
    .action(run);
  addKeepSamples(addSamplingOptions(command))
    .option(
      "--security-cost",
      "also solve the same samples with and without contingencies, for the difference",
    )
    .option("--checkpoint <file>", "keep the run's state in this file, and go on from it if it is there")
    .option(
      "--shard <I/N>",
      "draw only the Ith of N shares of --samples, and write a part for merge to --out",
      readShard,
    );
  addStudyOptions(addOutputOptions(command, ", or with the study as .ohm.json"));
}
