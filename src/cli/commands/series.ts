import type { Command } from "commander";
import { toCsv } from "../../formats/tables/write.ts";
import { durationRows, seriesResult, seriesRows } from "../../reports/series/result.ts";
import { seriesOrder } from "../../simulation/series/selection.ts";
import { BRANCH_TABLES, SAMPLING_FIELDS, rowsIn } from "../../study/catalogue.ts";
import { InputError } from "../../study/problems.ts";
import type { ElementTable } from "../../study/types.ts";
import { showValue } from "../../study/values.ts";
import { collect, listedIds, readerOf } from "../arguments.ts";
import { printJson } from "../deliver.ts";
import { EXIT } from "../exit.ts";
import { writeWhole } from "../files.ts";
import { withEngine } from "../job.ts";
import { openStudy, warnOfIdleFlags } from "../open-study.ts";
import { type JobFlags, addStudyOptions, addWorkers } from "../options.ts";
import { harmless, print, tell, warn } from "../terminal/streams.ts";
import { checkWritable } from "../writable.ts";

interface SeriesFlags extends JobFlags {
  price?: string[];
  flow?: string[];
  stored?: string[];
  interface?: string[];
  sample?: number;
  mean?: boolean;
  duration?: boolean;
}

async function checkFlags(
  file: string,
  { out, json, duration, planned, sample, mean }: SeriesFlags,
): Promise<void> {
  if (planned && (mean || sample !== undefined))
    throw new InputError("--planned draws nothing, so it goes with neither --sample nor --mean.");
  if (duration && json && out === undefined)
    throw new InputError("--duration shapes the CSV, so with --json it needs --out.");
  if (out === undefined) return;
  if (!/\.csv$/i.test(out))
    throw new InputError(`Cannot write ${out}: series are written as .csv. For JSON, use --json.`);
  await checkWritable(out, [file]);
}

async function series(file: string, flags: SeriesFlags): Promise<void> {
  await checkFlags(file, flags);
  const { study, warnings } = await openStudy(file, flags);
  warn(warnings);
  warnOfIdleFlags(study, flags);
  const idsIn = (tables: readonly ElementTable[], lists: string[] = []): string[] =>
    listedIds(lists, rowsIn(study, tables));
  const order = seriesOrder(study, {
    ...flags,
    prices: idsIn(["buses"], flags.price),
    flows: idsIn(BRANCH_TABLES, flags.flow),
    stores: idsIn(["storage"], flags.stored),
    interfaces: idsIn(["interfaces"], flags.interface),
  });
  const finished = await withEngine(flags, (engine, options) =>
    engine.series(study, { ...options, ...order }),
  );
  const result = seriesResult(study, finished.result, flags.mean);
  warn(result.warnings);
  if (result.failedLevels.length > 0) {
    const [{ period, level, cause }] = result.failedLevels;
    tell(
      `error: The first failed level is in period ${showValue(period)}, level ${showValue(level)}: ${cause}`,
    );
    process.exitCode = EXIT.failedLevel;
  }
  // A pass with gaps must not look like a whole one to a script.
  if (finished.signalStatus && !result.samples) process.exitCode = finished.signalStatus;

  const rows = (flags.duration ? durationRows : seriesRows)(result);
  if (flags.out !== undefined) await writeWhole(flags.out, toCsv(rows));
  if (flags.json) await printJson({ ...result, warnings: [...warnings, ...result.warnings] });
  else if (flags.out === undefined)
    await print(
      toCsv(rows.map((row) => row.map((cell) => (typeof cell === "string" ? harmless(cell) : cell)))),
    );
}

export function register(program: Command): void {
  const count = readerOf(SAMPLING_FIELDS, "maxSamples");
  const command = program
    .command("series")
    .description("print the generation stack, prices, flows and stored energy of every level, as CSV")
    .argument("<FILE>")
    .option("--price <ID,ID>", "add the prices of these buses, or of all", collect)
    .option("--flow <ID,ID>", "add the flows of these circuits or links, or of all", collect)
    .option("--stored <ID,ID>", "add the energy in these stores, or in all", collect)
    .option("--interface <ID,ID>", "add the flows over these interfaces, or over all", collect)
    .option("--planned", "one pass with no forced outage and hydrology at its mode (the default)")
    .option("--sample <N>", "instead, replay a run's sample", count)
    .option("--year <ID>", "the weather year (the sample's, or the study's own profiles)")
    .option("--mean", "instead, the mean of each level over a run's samples")
    .option(
      "--samples <N>",
      "take --mean over exactly N samples, instead of following the stopping rule",
      count,
    )
    .action(series);
  addWorkers(command)
    .optionsGroup("Output:")
    .option("--duration", "sort each series from its highest value down, as a duration curve")
    .option("--json", "print one JSON document instead of CSV")
    .option("--out <file>", "write the CSV to this file instead")
    .optionsGroup("Options:");
  addStudyOptions(command);
}
