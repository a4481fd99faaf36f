import { type Command, InvalidArgumentError } from "commander";
import {
  ROW_FIELDS,
  type RowSettings,
  compareRow,
  defaultCompareRows,
} from "../../simulation/compare-rows.ts";
import type { CompareChoice } from "../../simulation/results.ts";
import { lossesOf } from "../../study/defaults.ts";
import { LOSS_MODELS, type Study } from "../../study/types.ts";
import { readChoice, readerOf } from "../arguments.ts";
import { checkOutput, deliver } from "../deliver.ts";
import { withEngine } from "../job.ts";
import { extraFlags, lossOverrides, openStudy, warnOfIdleFlags } from "../open-study.ts";
import { type JobFlags, addOutputOptions, addSamplingOptions, addStudyOptions } from "../options.ts";
import { warn } from "../terminal/streams.ts";

interface CompareFlags extends JobFlags {
  row?: RowSettings[];
}

const ROW_SETTINGS = ROW_FIELDS.map(({ name }) => name).filter((name) => name !== "model");

/** As in "variables,segments=5,fit=use". */
function readRow(text: string): RowSettings {
  const [model, ...pairs] = text.split(",").map((piece) => piece.trim());
  const settings = pairs.map((pair): [string, unknown] => {
    const [name, value, extra] = pair.split("=");
    if (value === undefined || extra !== undefined)
      throw new InvalidArgumentError(
        "After the model, write each setting as NAME=VALUE: variables,segments=5.",
      );
    return [name, readerOf(ROW_FIELDS, readChoice(name, ROW_SETTINGS))(value)];
  });
  return Object.fromEntries([["model", readChoice(model, LOSS_MODELS)], ...settings]);
}

/** The standard rows have settings of their own, so the loss flags add a row instead of changing them. */
function rowsOf(study: Study, flags: CompareFlags): CompareChoice[] {
  const rows = flags.row?.map((settings) => compareRow(study, settings)) ?? defaultCompareRows(study);
  const { mipGap, mipSeconds, ...chosen } = lossOverrides(flags);
  if (Object.keys(chosen).length === 0) return rows;
  const added = compareRow(study, lossesOf(study));
  return rows.some(({ label }) => label === added.label) ? rows : [...rows, added];
}

async function compare(file: string, flags: CompareFlags): Promise<void> {
  await checkOutput("compare", flags, [file]);
  const { study, warnings } = await openStudy(file, flags);
  warn(warnings);
  warnOfIdleFlags(study, flags);
  const rows = rowsOf(study, flags);
  const { result } = await withEngine(flags, (engine, options) =>
    engine.compare(study, { ...options, rows }),
  );
  await deliver({ kind: "compare", study, result, files: [file], flags: extraFlags(flags) }, flags, warnings);
}

export function register(program: Command): void {
  const command = program
    .command("compare")
    .description("run the loss models side by side on the same samples")
    .argument("<FILE>")
    .addHelpText("after", "\nThe loss flags add one row, with the file's settings as they override them.")
    .action(compare);
  addSamplingOptions(command).option(
    "--row <settings>",
    'a row such as "variables,segments=5,solver=highs", instead of the standard ones; repeat it, the benchmark first',
    (text, earlier: RowSettings[] = []) => [...earlier, readRow(text)],
  );
  addStudyOptions(addOutputOptions(command));
}
