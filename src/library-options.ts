/** The options of the library's functions, and the warnings of those that they do not have. */
import type { ImportOptions } from "./formats/imported.ts";
import { ROW_FIELDS, type RowSettings } from "./simulation/compare-rows.ts";
import type { LevelRequest } from "./simulation/level-request.ts";
import type { TimeOverrides } from "./simulation/overrides.ts";
import type { CompareResult, RunResult } from "./simulation/results.ts";
import type { SeriesSelection } from "./simulation/series/selection.ts";
import { LOSS_FIELDS, SAMPLING_FIELDS } from "./study/catalogue.ts";
import { InputError } from "./study/problems.ts";
import { CONTINGENCIES, type Contingencies } from "./study/types.ts";
import { type OptionNames, unknownOptions } from "./study/unknown-options.ts";
import { isList, showValue } from "./study/values.ts";
import type { HistoryOptions } from "./workers/engine.ts";

/** What any function that solves may ask instead of the study's own settings. */
export interface Overrides extends TimeOverrides {
  /** With "all" the dispatch must be safe if any one circuit trips. It works on a study of any version. */
  contingencies?: Contingencies;
}

export interface SolveOptions extends LevelRequest, Overrides {
  /** Adds the result's `trips`: each circuit's worst loading after any one trip, secure or not. */
  trips?: boolean;
}

export interface RunOptions<Result = RunResult>
  extends
    Overrides,
    Pick<HistoryOptions<Result>, "samples" | "keepSamples" | "onProgress" | "signal" | "planned" | "year"> {
  /** Threads to solve on. The default is one for each core. */
  workers?: number;
  /** Also solves the same samples with and without contingencies, for the result's `securityCost`. */
  securityCost?: boolean;
}

export interface CompareOptions extends Omit<RunOptions<CompareResult>, "keepSamples" | "securityCost"> {
  /** The loss settings to compare, each with its own `solver` if it likes. The first is the benchmark. */
  rows?: RowSettings[];
}

export interface SeriesOptions
  extends SeriesSelection, Overrides, Pick<RunOptions<never>, "workers" | "onProgress" | "signal"> {}

const ANY = { year: true, window: true, storage: true, contingencies: true } as const;
const WORK = { samples: true, workers: true, onProgress: true, signal: true, ...ANY } as const;
const JOB = { ...WORK, planned: true } as const;

const OPTIONS: {
  read: OptionNames<ImportOptions>;
  solve: OptionNames<SolveOptions>;
  run: OptionNames<RunOptions>;
  compare: OptionNames<CompareOptions>;
  series: OptionNames<SeriesOptions>;
} = {
  read: { by: true, levels: true, method: true, decimal: true, dates: true, yearly: true, storage: true },
  solve: { period: true, level: true, outages: true, hydrology: true, sample: true, trips: true, ...ANY },
  run: { ...JOB, keepSamples: true, securityCost: true },
  compare: { ...JOB, rows: true },
  series: { ...WORK, prices: true, flows: true, stores: true, interfaces: true, sample: true, mean: true },
};

/** The command line has flags for these, so they are often tried as options. */
const IN_THE_STUDY = new Map([
  ["losses", "Set study.losses.model instead."],
  ["solver", "Set study.solver instead, in a study of version 2."],
  ["sampling", "Set study.sampling instead."],
  ...LOSS_FIELDS.map(({ name }) => [name, `Set study.losses.${name} instead.`] as const),
  ...SAMPLING_FIELDS.map(({ name }) => [name, `Set study.sampling.${name} instead.`] as const),
]);

export function optionWarnings(name: keyof typeof OPTIONS, options: unknown): string[] {
  return unknownOptions(`${name}()`, options, Object.keys(OPTIONS[name]), IN_THE_STUDY);
}

export function checkContingencies({ contingencies }: Overrides): void {
  if (contingencies !== undefined && !CONTINGENCIES.includes(contingencies))
    throw new InputError(
      `The option "contingencies" is ${showValue(contingencies)}, but must be "all" or "none".`,
    );
}

export function rowWarnings(rows: CompareOptions["rows"]): string[] {
  const known = ROW_FIELDS.map(({ name }) => name);
  const advice = new Map([["losses", 'A row is itself the loss settings, as in { model: "none" }.']]);
  return (isList(rows) ? rows : []).flatMap((row, index) =>
    unknownOptions(`Row ${index + 1} of the comparison`, row, known, advice),
  );
}
