import type { WindowSpan } from "../dispatch/results/level-result.ts";
import type { LevelRequest } from "../simulation/level-request.ts";
import type { CompareResult, DiffResult, RunResult } from "../simulation/results.ts";
import type { SolveResult } from "../simulation/trips.ts";
import type { Point } from "../study/layout/index.ts";
import type { Study } from "../study/types.ts";
import { counted } from "../study/values.ts";

interface Source {
  /** The study as it was solved, with any overrides of its settings. */
  study: Study;
  /** The files that the command to repeat it names. */
  files?: string[];
  /** More words for that command, such as the flags of an import. */
  flags?: string[];
  /** The table that a single CSV file holds; by default, the first. */
  table?: string;
  /** Where the buses are drawn, if that is known already. */
  positions?: ReadonlyMap<string, Point>;
  /** The study has changed since it was solved. */
  outOfDate?: boolean;
}

export interface LevelReport extends Source {
  kind: "level";
  result: SolveResult;
  request?: LevelRequest;
}

export interface RunReport extends Source {
  kind: "run";
  result: RunResult;
}

export interface CompareReport extends Source {
  kind: "compare";
  result: CompareResult;
}

export interface DiffReport extends Source {
  kind: "diff";
  base: Study;
  result: DiffResult;
}

/** A result with all that is needed to write it for people. */
export type Report = LevelReport | RunReport | CompareReport | DiffReport;

/** The base first, where there are two. */
export function studiesOf(report: Report): Study[] {
  return report.kind === "diff" ? [report.base, report.study] : [report.study];
}

/** As in "winter h1 to h24 (24 levels)". */
export function windowText({ first, last, levels }: WindowSpan): string {
  const end = last.period === first.period ? last.level : `${last.period} ${last.level}`;
  return `${first.period} ${first.level}${levels > 1 ? ` to ${end}` : ""} (${counted(levels, "level")})`;
}

export function studyTitle(study: Study): string {
  return study.name?.trim() || "Untitled study";
}
