import type { Study } from "../study/types.ts";

export interface InputFile {
  /** With `/` between folders. Only its ending and its place among the other files matter. */
  path: string;
  bytes: Uint8Array;
}

/** An account of an import, in whole sentences, for the user to see before relying on it. */
export interface ImportNotes {
  read: string[];
  assumed: string[];
  leftOut: string[];
}

export interface Imported extends ImportNotes {
  /** Not yet checked: it may hold errors. */
  study: Study;
  /** The format's name for people, such as "MATPOWER case". */
  source: string;
  /** Results that were stored with the study, not yet validated. */
  results?: unknown;
  /** Ohmbench's own file, which needs no preview. */
  native?: boolean;
  /** Present where the input has hours that were, or could be, turned into levels. */
  hourly?: HourlyReport;
}

export interface HourlyReport {
  options: LevelOptions;
  before: DurationCurves;
  after: DurationCurves;
}

/** The steps of a duration curve, highest first: each holds `mw` until `hours`. */
export type DurationCurve = { hours: number; mw: number }[];

export interface DurationCurves {
  demand: DurationCurve;
  /** Demand less the renewable power on offer. */
  netDemand: DurationCurve;
}

export const PERIOD_LENGTHS = ["year", "month", "week", "period", "hour"] as const;
export const LEVEL_METHODS = ["blocks", "clusters", "days"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;
export const DATE_ORDERS = ["day-first", "month-first"] as const;

export interface LevelOptions {
  /** `period` keeps the periods that there are; `hour` keeps every step as a level. */
  by: (typeof PERIOD_LENGTHS)[number];
  /** In each period: levels, or with the method `days`, days. */
  levels: number;
  method: (typeof LEVEL_METHODS)[number];
}

export interface ImportOptions extends Partial<LevelOptions> {
  /** Settles numbers such as 1,234 where the files do not. */
  decimal?: (typeof DECIMAL_MARKS)[number];
  /** Settles dates such as 01/02/2030 where the files do not. */
  dates?: (typeof DATE_ORDERS)[number];
  /** Gives a study of one level typical periods and outage rates. */
  yearly?: boolean;
  /** With `false`, a PyPSA network or RTS-GMLC is read without its stores. */
  storage?: boolean;
}
