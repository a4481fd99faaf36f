import { version } from "../../../package.json";
import { lossesLabel } from "../../simulation/compare-rows.ts";
import { yearsOf } from "../../simulation/years.ts";
import { rowsIn, UNIT_TABLES } from "../../study/catalogue.ts";
import { DEFAULT_WINDOW, isSecure, lossesOf, penaltiesOf, samplingOf } from "../../study/defaults.ts";
import { fingerprint } from "../../study/fingerprint.ts";
import { formatNumber, formatShare } from "../../study/number-format.ts";
import { levelCount, scopeHours } from "../../study/series.ts";
import { hasBinaries } from "../../study/solver.ts";
import type { LossSettings, Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { hasWindows, windowsOf } from "../../study/windows.ts";
import { interfacesOf } from "../elements.ts";
import { contingencyFinding, intervalFinding, solverFinding, stopFinding } from "../findings.ts";
import { repeatCommand } from "../repeat.ts";
import { studyTitle, windowText, type LevelReport, type Report } from "../report.ts";
import { hasStores, priceUnit, TOTALS } from "../totals.ts";
import { cellLine } from "./cells.ts";
import { tabulate, text, type ResultTable } from "./table.ts";

type Setting = [name: string, value: string];

function lossesInFull(losses: LossSettings): string {
  return (
    lossesLabel(losses) +
    (hasBinaries(losses) ? ` (gap ${losses.mipGap}, at most ${losses.mipSeconds} s a level)` : "")
  );
}

function timeSettings(study: Study): Setting[] {
  const settings: Setting[] = [];
  const years = yearsOf(study).map(({ id, weight = 1 }) => (weight === 1 ? id : `${id} (weight ${weight})`));
  if (hasWindows(study))
    settings.push([
      "Windows",
      `${formatNumber(windowsOf(study).length, 0)}, cut after every ${counted(study.window ?? DEFAULT_WINDOW, "level")}`,
    ]);
  if (years.length > 0) settings.push(["Weather years", years.join(", ")]);
  return settings;
}

function studySettings(study: Study): Setting[] {
  const network = [
    counted(study.buses.length, "bus", "buses"),
    counted(study.circuits?.length ?? 0, "circuit"),
    ...(study.links?.length ? [counted(study.links.length, "link")] : []),
    counted(rowsIn(study, UNIT_TABLES).length, "unit"),
    ...(hasStores(study) ? [counted(study.storage!.length, "store")] : []),
    ...(interfacesOf(study).length > 0 ? [counted(study.interfaces!.length, "interface")] : []),
  ];
  const hours = cellLine(scopeHours(study.periods), {});
  const penalties = Object.entries(penaltiesOf(study))
    .filter(([name]) => name !== "security" || isSecure(study))
    .map(([name, cost]) => `${name} ${cellLine(Number(cost), {})}`);
  return [
    ["Study", studyTitle(study)],
    ["Network", network.join(", ")],
    [
      "Scope",
      `${counted(study.periods.length, "period")}, ${counted(levelCount(study), "level")}, ${hours} h`,
    ],
    ...timeSettings(study),
    ["Penalties", `${penalties.join(", ")} ${priceUnit(study)}`],
    ["Thermal minimums", study.enforceMinimum === false ? "not enforced" : "enforced"],
  ];
}

function levelSettings({ study, result, request = {} }: LevelReport): Setting[] {
  const replay: Setting[] = [
    ["Sample", `${request.sample}`],
    ["Seed", `${samplingOf(study).seed}`],
  ];
  return [
    ["Period", result.period],
    ["Level", `${result.level}, ${cellLine(result.hours, {})} h`],
    ...(result.window ? [["Window", windowText(result.window)] satisfies Setting] : []),
    ...(request.sample === undefined ? [] : replay),
    ...(result.year === undefined ? [] : [["Weather year", result.year] satisfies Setting]),
    ["Hydrology", cellLine(result.hydrology, {})],
    ["Taken out", request.outages?.join(", ") || "nothing"],
    ["Loss model", lossesInFull(lossesOf(study))],
    ["Fingerprint", fingerprint(study)],
  ];
}

function samplingSettings(report: Exclude<Report, LevelReport>): Setting[] {
  const { samples, drawn, seed, confidence, planned } = report.result;
  if (planned) return [["Samples", intervalFinding(report.result)]];
  const { stopOn, minSamples, maxSamples } = samplingOf(report.kind === "diff" ? report.base : report.study);
  const rules = stopOn.map(
    ({ output, relativeLength }) =>
      `${TOTALS[output].label.toLowerCase()} within ${formatShare(relativeLength, 6)}`,
  );
  return [
    [
      "Samples",
      `${formatNumber(samples, 0)}${drawn > samples ? ` of ${formatNumber(drawn, 0)} drawn` : ""}: ${stopFinding(report)}`,
    ],
    ["Seed", `${seed}`],
    ["Confidence", formatShare(confidence, 6)],
    [
      "Stopping rule",
      [...rules, `${formatNumber(minSamples, 0)} to ${formatNumber(maxSamples, 0)} samples`].join(", "),
    ],
  ];
}

function ownSettings(report: Report): Setting[] {
  switch (report.kind) {
    case "level":
      return levelSettings(report);
    case "run":
      return [
        ["Loss model", lossesInFull(report.result.losses)],
        ...samplingSettings(report),
        ["Fingerprint", report.result.fingerprint],
      ];
    case "compare":
      return [...samplingSettings(report), ["Fingerprint", fingerprint(report.study)]];
    case "diff":
      return [
        ["Base", studyTitle(report.base)],
        ["Loss model of the base", lossesInFull(report.result.losses)],
        ["Loss model of the plan", lossesInFull(report.result.otherLosses)],
        ...samplingSettings(report),
        ["Fingerprint of the base", report.result.fingerprint],
        ["Fingerprint of the plan", report.result.otherFingerprint],
      ];
  }
}

export const OUT_OF_DATE = "Out of date: the study was changed after these results were computed.";

/** All that is needed to get the same results again. */
export function settingsTable(report: Report): ResultTable {
  const contingencies = contingencyFinding(report);
  const settings: Setting[] = [
    ...studySettings(report.study),
    ...(contingencies ? [["Contingencies", contingencies] satisfies Setting] : []),
    ...ownSettings(report),
    ["Solver", solverFinding(report)],
    ["Version", `Ohmbench ${version}`],
    ["Command", repeatCommand(report)],
  ];
  if (report.outOfDate) settings.push(["Warning", OUT_OF_DATE]);
  settings.push(...report.result.warnings.map((warning): Setting => ["Warning", warning]));
  return tabulate({ name: "settings", title: "Settings" }, settings, [
    text("Setting", ([name]) => name),
    text("Value", ([, value]) => value),
  ]);
}
