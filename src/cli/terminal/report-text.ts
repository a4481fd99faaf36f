import {
  contingencyFinding,
  convergenceFinding,
  intervalFinding,
  planFindings,
  solverFinding,
  stopFinding,
} from "../../reports/findings.ts";
import { type LevelReport, type Report, studyTitle, windowText } from "../../reports/report.ts";
import { securityCostFindings } from "../../reports/security-cost.ts";
import { levelSecurityFindings, runSecurityFindings } from "../../reports/security.ts";
import { isOffered, possibleTables } from "../../reports/tables/all-tables.ts";
import { columnIndex, numberIn, sortedRows } from "../../reports/tables/cells.ts";
import type { ResultTable } from "../../reports/tables/table.ts";
import { JUDGED_TOTAL, targetOf, TOTALS } from "../../reports/totals.ts";
import { TABLE_NAMES, tableIndexOf } from "../../reports/write.ts";
import { lossesLabel } from "../../simulation/compare-rows.ts";
import { heldTotals } from "../../simulation/results.ts";
import { lossesOf, samplingOf } from "../../study/defaults.ts";
import { formatDuration, formatNumber } from "../../study/number-format.ts";
import type { RunTotal } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { harmless } from "./streams.ts";
import { textTable } from "./text-table.ts";

/** A table longer than the first is cut to the second. */
const MOST_WHOLE_ROWS = 30;
const SHOWN_ROWS = 10;

/** The tables that are printed unasked, each with the columns that pick its rows when it is cut. */
const SHOWN: Record<Report["kind"], [name: string, ...rankedBy: string[]][]> = {
  level: [
    ["totals"],
    ["buses", "price"],
    ["circuits", "loss"],
    ["links", "flow"],
    ["units", "output"],
    ["storage", "discharge"],
    ["interfaces", "shadowPrice"],
    ["interchanges", "flow"],
    ["security", "shadowPrice"],
    ["trips", "loading"],
  ],
  run: [
    ["totals"],
    ["buses", "price"],
    ["circuits", "revenue"],
    ["links", "revenue"],
    ["units", "energy"],
    ["storage", "discharge"],
    ["interfaces", "capacityValue"],
    ["interchanges", "flow"],
    ["security", "cost", "hours", "violation"],
    ["security-cost"],
    ["failed-levels"],
  ],
  compare: [["deviations"], ["sizes"], ["failed-levels"]],
  diff: [
    ["data-changes"],
    ["totals"],
    ["buses", "price"],
    ["circuits", "flow"],
    ["storage", "discharge"],
    ["interfaces", "flow"],
    ["interchanges", "flow"],
    ["security", "cost"],
    ["failed-levels"],
  ],
};

function excerpt(table: ResultTable, rankedBy?: string): string {
  const { rows, columns } = table;
  if (rows.length <= MOST_WHOLE_ROWS) return textTable(table);
  const column = rankedBy === undefined ? -1 : columnIndex(table, rankedBy);
  const ranked = column < 0 ? rows : sortedRows(rows, { column, descending: true, bySize: true });
  const which = column < 0 ? "first" : `largest by ${columns[column].label.toLowerCase()}:`;
  const title = `${table.title} (${which} ${SHOWN_ROWS} of ${formatNumber(rows.length, 0)})`;
  return textTable({ ...table, title, rows: ranked.slice(0, SHOWN_ROWS) });
}

/** A table that is cut is printed again for each further column that has anything to rank. */
function excerpts(table: ResultTable, [first, ...further]: string[]): string[] {
  const ranks = (key: string): boolean =>
    table.rows.some(({ cells }) => numberIn(cells[columnIndex(table, key)]));
  const again = table.rows.length > MOST_WHOLE_ROWS ? further.filter(ranks) : [];
  return [first, ...again].map((key) => excerpt(table, key));
}

function solvedText(report: Report): string {
  const contingencies = contingencyFinding(report);
  return `${contingencies ? `Contingencies: ${contingencies}. ` : ""}Solver: ${solverFinding(report)}.`;
}

function levelHeading(report: LevelReport): string[] {
  const { study, result, request } = report;
  const sample = request?.sample === undefined ? "" : `, sample ${request.sample}`;
  const year = result.year === undefined ? "" : `, weather year ${result.year}`;
  const hydrology = study.hydro?.length ? `, hydrology ${formatNumber(result.hydrology, 3)}` : "";
  const out = [...result.circuits, ...result.links, ...result.units, ...result.storage].filter(
    ({ available }) => !available,
  );
  const named = out.slice(0, MOST_WHOLE_ROWS).map(({ id }) => id);
  const more = out.length > named.length ? ` and ${formatNumber(out.length - named.length, 0)} more` : "";
  return [
    `${studyTitle(study)}: period ${result.period}, level ${result.level} (${result.hours} h)${sample}${year}${hydrology}`,
    ...(result.window ? [`Window: ${windowText(result.window)}.`] : []),
    `Losses: ${lossesLabel(lossesOf(study))}. ${solvedText(report)}`,
    ...(out.length > 0 ? [`Unavailable: ${named.join(", ")}${more}.`] : []),
  ];
}

function heading(report: Report): string[] {
  if (report.kind === "level") return levelHeading(report);
  const { samples, seconds, seed, planned } = report.result;
  const title =
    report.kind === "diff" ? report.files!.toReversed().join(" minus ") : studyTitle(report.study);
  const losses = report.kind === "run" ? `Losses: ${lossesLabel(report.result.losses)}. ` : "";
  return [
    `${title}: ${planned ? "planned pass" : counted(samples, "sample")} in ${formatDuration(seconds)}, ${stopFinding(report)}`,
    `${losses}${solvedText(report)} ${planned ? "" : `Seed ${seed}. `}${intervalFinding(report.result)}`,
  ];
}

function findings(report: Report): string[] {
  if (report.kind === "level") return levelSecurityFindings(report.study, report.result);
  if (report.kind === "compare" || report.result.samples === 0) return [];
  const isDiff = report.kind === "diff";
  const rules = isDiff ? report.base : report.study;
  const held = heldTotals(report.result);
  const watched = new Set(
    samplingOf(rules).stopOn.flatMap(({ output }) => (held.includes(output) ? output : [])),
  );
  const totals =
    report.result.samples < 2 || report.result.history.weights
      ? []
      : isDiff
        ? new Set<RunTotal>([JUDGED_TOTAL, ...watched])
        : watched;
  return [
    ...(isDiff ? planFindings(report) : runSecurityFindings(report.study, report.result)),
    ...(!isDiff && report.result.securityCost
      ? securityCostFindings(report.study, report.result.securityCost)
      : []),
    ...[...totals].map(
      (total) =>
        `${TOTALS[total].label}${isDiff ? ", change" : ""}: ${convergenceFinding(report, total, targetOf(rules, total)).text}`,
    ),
  ];
}

/** A result for people: its chief tables, or the whole of the one that the report names. */
export function reportText(report: Report): string {
  const tables = possibleTables(report);
  const named = (name: string): ResultTable => tables[tableIndexOf(report.kind, name)];
  if (report.table !== undefined) return `${textTable(named(report.table))}\n`;
  const estimated = report.kind === "level" || report.result.samples > 0;
  const blocks = [
    heading(report).map(harmless).join("\n"),
    ...SHOWN[report.kind]
      .filter(([name]) => named(name).rows.length > 0 && (estimated || name === "failed-levels"))
      .flatMap(([name, ...rankedBy]) => excerpts(named(name), rankedBy)),
    findings(report).map(harmless).join("\n"),
    `--table NAME prints one table whole: ${TABLE_NAMES[report.kind].filter((name) => isOffered(report, name)).join(", ")}.`,
  ];
  return `${blocks.filter((block) => block !== "").join("\n\n")}\n`;
}
