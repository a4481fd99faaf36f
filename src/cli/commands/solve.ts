import type { Command } from "commander";
import { isLinear, toLp, toMps } from "../../dispatch/model/export.ts";
import { LevelFailure } from "../../dispatch/model/failure.ts";
import type { LevelRequest } from "../../simulation/level-request.ts";
import { withTrips } from "../../simulation/trips.ts";
import { EQUIPMENT_TABLES, rowsIn, SAMPLING_FIELDS } from "../../study/catalogue.ts";
import { lossesOf } from "../../study/defaults.ts";
import { InputError } from "../../study/problems.ts";
import type { Study } from "../../study/types.ts";
import { showValue } from "../../study/values.ts";
import { hasWindows } from "../../study/windows.ts";
import type { Engine } from "../../workers/engine.ts";
import { createNodeEngine } from "../../workers/node/engine.ts";
import { collect, listedIds, numberIn, readerOf } from "../arguments.ts";
import { checkOutput, deliver } from "../deliver.ts";
import { writeWhole } from "../files.ts";
import { extraFlags, openStudy, warnOfIdleFlags } from "../open-study.ts";
import { type OutputFlags, type StudyFlags, addOutputOptions, addStudyOptions } from "../options.ts";
import { tell, warn } from "../terminal/streams.ts";
import { checkWritable } from "../writable.ts";

interface SolveFlags extends StudyFlags, OutputFlags, Omit<LevelRequest, "outages"> {
  outage?: string[];
  trips?: boolean;
}

const MODEL_FILE = /\.(lp|mps)$/i;

async function writeModel(engine: Engine, study: Study, request: LevelRequest, path: string): Promise<void> {
  const formulation = await engine.formulate(study, request);
  if (!isLinear(formulation))
    throw new InputError(
      `Cannot write ${path}: under the loss model "${lossesOf(study).model}" this ${hasWindows(study) ? "window" : "level"} is not linear. Add --losses none or --losses variables.`,
    );
  await writeWhole(path, /\.lp$/i.test(path) ? toLp(formulation) : toMps(formulation));
}

function located(failure: LevelFailure, study: Study, request: LevelRequest): LevelFailure {
  const { periods } = study;
  const period = periods.find(({ id }) => id === request.period) ?? periods[0];
  const place = `${hasWindows(study) ? "The window of period" : "Period"} ${showValue(period.id)}, level ${showValue(request.level ?? period.levels[0].id)}`;
  const sample = request.sample === undefined ? "" : ` of sample ${request.sample}`;
  return new LevelFailure(`${place}${sample} could not be solved. ${failure.message}`);
}

async function solve(file: string, flags: SolveFlags): Promise<void> {
  const modelFile = flags.out !== undefined && MODEL_FILE.test(flags.out) ? flags.out : undefined;
  const output = modelFile === undefined ? flags : { ...flags, out: undefined };
  if (modelFile !== undefined) await checkWritable(modelFile, [file]);
  await checkOutput("level", output, [file]);
  const { study, warnings } = await openStudy(file, flags);
  warn(warnings);
  warnOfIdleFlags(study, flags);
  const { period, level, sample, hydrology, year } = flags;
  const outages = listedIds(flags.outage ?? [], rowsIn(study, EQUIPMENT_TABLES));
  const request = { period, level, sample, hydrology, year, outages };

  const engine = createNodeEngine();
  try {
    // The model comes first, since it is most wanted for a level that has no solution.
    if (modelFile !== undefined) await writeModel(engine, study, request, modelFile);
    const level = await engine.solve(study, request, { onNotice: tell });
    const result = flags.trips || flags.table === "trips" ? withTrips(study, level) : level;
    await deliver(
      { kind: "level", study, result, request, files: [file], flags: extraFlags(flags) },
      output,
      warnings,
    );
  } catch (error) {
    throw error instanceof LevelFailure ? located(error, study, request) : error;
  } finally {
    await engine.close();
  }
}

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("solve one level, in its window where energy is stored")
    .argument("<FILE>")
    .option("--period <ID>", "the period (the first)")
    .option("--level <ID>", "the level of that period (the first)")
    .option(
      "--outage <ID,ID>",
      "take these circuits, links, units or stores out (none beyond maintenance)",
      collect,
    )
    .option("--hydrology <H>", "the hydrology factor (the mode)", numberIn("number", { min: 0 }))
    .option(
      "--sample <N>",
      "replay the outages, hydrology and weather year of a run's sample",
      readerOf(SAMPLING_FIELDS, "maxSamples"),
    )
    .option("--year <ID>", "the weather year (the sample's, or the study's own profiles)")
    .option("--trips", "also give each circuit's worst loading after any one trip, secure or not")
    .action(solve);
  addStudyOptions(addOutputOptions(command, ", or the problem of the level or its window as .lp or .mps"));
}
