import { compareRow, defaultCompareRows } from "../simulation/compare-rows.ts";
import type { CompareChoice } from "../simulation/results.ts";
import { DEFAULT_SOLVER, isSecure, lossesOf, samplingOf, solverOf } from "../study/defaults.ts";
import type { LossSettings } from "../study/types.ts";
import { studiesOf, type CompareReport, type LevelReport, type Report } from "./report.ts";

/** One word for a POSIX shell. Characters that a terminal would act on, or a page not show, are spelt out. */
export function shellWord(text: string): string {
  if (/^[\w.,:/+-][\w.,:/+=-]*$/.test(text)) return text;
  if (!/[\p{Cc}\p{Cf}]/u.test(text)) return `'${text.replaceAll("'", "'\\''")}'`;
  const bytes = (character: string): string =>
    [...new TextEncoder().encode(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `$'${text.replace(/[\p{Cc}\p{Cf}'\\]/gu, bytes)}'`;
}

function lossFlags({ model, segments, maxDeviation, fit, suppress }: LossSettings): string[] {
  if (model === "none" || model === "cosine" || model === "quadratic") return ["--losses", model];
  const count =
    maxDeviation === undefined ? ["--segments", `${segments}`] : ["--max-deviation", `${maxDeviation}`];
  return ["--losses", model, ...count, "--fit", fit, "--suppress", suppress];
}

/** Joined to its value where that would read as another flag. */
function flag(name: string, value: string | number | undefined): string[] {
  if (value === undefined || value === "") return [];
  return `${value}`.startsWith("-") ? [`${name}=${value}`] : [name, `${value}`];
}

function levelFlags({ study, result, request = {} }: LevelReport): string[] {
  return [
    ...flag("--period", result.period),
    ...flag("--level", result.level),
    ...flag("--sample", request.sample),
    ...flag("--seed", request.sample === undefined ? undefined : samplingOf(study).seed),
    ...flag("--outage", request.outages?.join(",")),
    ...flag("--year", request.year),
    ...flag("--hydrology", request.hydrology),
    ...lossFlags(lossesOf(study)),
    ...flag("--solver", solverOf(study)),
  ];
}

function rowFlags({ study, result }: CompareReport): string[] {
  const spelt = ({ losses, solver = solverOf(study) }: CompareChoice): string => {
    const usual = compareRow(study, {}).losses;
    const changed = (Object.keys(losses) as (keyof LossSettings)[]).filter(
      (key) => key !== "model" && losses[key] !== usual[key],
    );
    const own = solver === solverOf(study) ? [] : [`solver=${solver}`];
    return [losses.model, ...changed.map((key) => `${key}=${losses[key]}`), ...own].join(",");
  };
  const rows = result.rows.map(spelt);
  const usualRows = defaultCompareRows(study).map(spelt);
  return rows.join(" ") === usualRows.join(" ") ? [] : rows.flatMap((row) => ["--row", row]);
}

function settingFlags(report: Report): string[] {
  if (report.kind === "level") return levelFlags(report);
  const { drawn, seed, stoppedBy, planned, year } = report.result;
  const sampling = [
    ...(planned ? ["--planned", ...flag("--year", year)] : []),
    ...flag("--samples", planned || stoppedBy === "deterministic" ? undefined : drawn),
    ...flag("--seed", seed),
  ];
  if (report.kind === "compare")
    return [...sampling, "--solver", solverOf(report.study), ...rowFlags(report)];
  const { losses, solver = DEFAULT_SOLVER } = report.result;
  const { otherLosses = losses, otherSolver = solver } = report.kind === "diff" ? report.result : {};
  // A flag would give both plans one setting.
  return [
    ...sampling,
    ...(lossFlags(losses).join() === lossFlags(otherLosses).join() ? lossFlags(losses) : []),
    ...(solver === otherSolver ? ["--solver", solver] : []),
  ];
}

/** The command line that gives these results again. */
export function repeatCommand(report: Report): string {
  const files =
    report.files ?? (report.kind === "diff" ? ["base.ohm.json", "plan.ohm.json"] : ["study.ohm.json"]);
  const words = [
    "ohmbench",
    report.kind === "level" ? "solve" : report.kind,
    ...files.map((file) => (file.startsWith("-") ? `./${file}` : file)),
    ...(report.flags ?? []),
    ...settingFlags(report),
    ...(studiesOf(report).every(isSecure) ? ["--contingencies", "all"] : []),
    ...("trips" in report.result ? ["--trips"] : []),
    ...("securityCost" in report.result ? ["--security-cost"] : []),
  ];
  return words.map(shellWord).join(" ");
}
