import { type Command, Option } from "commander";
import type { ImportOptions } from "../formats/imported.ts";
import type { TimeOverrides } from "../simulation/overrides.ts";
import type { Pass } from "../simulation/pass.ts";
import { COMPLETE_SAMPLES } from "../simulation/statistics.ts";
import { LOSS_FIELDS, SAMPLING_FIELDS, STUDY_FIELDS } from "../study/catalogue.ts";
import { formatPlain } from "../study/number-format.ts";
import {
  type Contingencies,
  LOSS_MODELS,
  type LossSettings,
  SOLVERS,
  type SolverName,
} from "../study/types.ts";
import { MOST_WORKERS } from "../workers/node/engine.ts";
import { numberIn, readerOf } from "./arguments.ts";
import { addImportOptions } from "./import-options.ts";

/** Flags that override the file, or say how to read it. */
export interface StudyFlags extends ImportOptions, TimeOverrides, Partial<Omit<LossSettings, "model">> {
  losses?: LossSettings["model"];
  seed?: number;
  solver?: SolverName;
  contingencies?: Contingencies;
}

export interface OutputFlags {
  keepSamples?: boolean;
  json?: boolean;
  out?: string;
  table?: string;
}

export interface JobFlags extends StudyFlags, OutputFlags, Pass {
  samples?: number;
  workers?: number;
}

export function addOutputOptions(command: Command, moreEndings = ""): Command {
  return command
    .optionsGroup("Output:")
    .option("--json", "print one JSON document instead of tables")
    .option("--table <name>", "print this table whole, or choose the table of a .csv")
    .option("--out <file>", `also write the results as .json, .csv, .xlsx, .zip or .html${moreEndings}`)
    .optionsGroup("Options:");
}

export function addStudyOptions(command: Command): Command {
  const losses = [
    ["--losses <model>", LOSS_MODELS.join(", "), "model"],
    ["--segments <K>", "segments on each side, in a piecewise model", "segments"],
    ["--max-deviation <MW>", "instead, as many as keep each circuit this near its cosine", "maxDeviation"],
    ["--fit <reach>", "fit the segments to capacity or use", "fit"],
    ["--suppress <how>", "remove fictitious losses: off, binary or cosine", "suppress"],
    ["--mip-gap <fraction>", "the relative gap at which a search over binaries ends", "mipGap"],
    ["--mip-seconds <s>", "the time that a level may spend on binaries", "mipSeconds"],
  ];
  command.option("--seed <S>", "the seed of the draws (the file's)", readerOf(SAMPLING_FIELDS, "seed"));
  command.option("--solver <name>", `${SOLVERS.join(" or ")} (the file's)`, readerOf(STUDY_FIELDS, "solver"));
  command.option(
    "--contingencies <which>",
    "all, to be safe if any one circuit trips, or none (the file's)",
    readerOf(STUDY_FIELDS, "contingencies"),
  );
  command.option(
    "--window <N>",
    "solve N levels together, where energy is stored (the file's)",
    readerOf(STUDY_FIELDS, "window"),
  );
  command.option("--no-storage", "leave the stores out");
  for (const [flags, help, field] of losses) {
    const option = new Option(flags, help).argParser(readerOf(LOSS_FIELDS, field));
    command.addOption(option.helpGroup("Losses (these override the file):"));
  }
  return addImportOptions(command);
}

export function addKeepSamples(command: Command): Command {
  const complete = formatPlain(COMPLETE_SAMPLES);
  return command.option(
    "--keep-samples",
    `keep every sample's totals, where past ${complete} the history would be thinned`,
  );
}

export function addWorkers(command: Command): Command {
  return command.option(
    "--workers <N>",
    "solve on N threads (all cores)",
    numberIn("integer", { min: 1, max: MOST_WORKERS }),
  );
}

export function addSamplingOptions(command: Command): Command {
  command
    .option(
      "--samples <N>",
      "draw exactly N samples, instead of following the stopping rule",
      readerOf(SAMPLING_FIELDS, "maxSamples"),
    )
    .option("--planned", "instead, one pass with no forced outage and hydrology at its mode")
    .option("--year <ID>", "the weather year of --planned (the study's own profiles)");
  return addWorkers(command);
}
