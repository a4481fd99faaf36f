/** The tables that a run and a difference of plans share. */
import type { SolvedAxis } from "../../dispatch/results/solution.ts";
import { EXTREMES_KEPT } from "../../simulation/history/extremes.ts";
import { sampleYears } from "../../simulation/pass.ts";
import type { FailedLevel, RunResult } from "../../simulation/results.ts";
import { yearsOf } from "../../simulation/years.ts";
import { OUTPUTS } from "../../study/outputs/index.ts";
import { scopeHours } from "../../study/series.ts";
import { counted } from "../../study/values.ts";
import { elementsOf, type Elements } from "../elements.ts";
import { studiesOf, windowText, type DiffReport, type RunReport } from "../report.ts";
import { priceUnit, scopeUnit, shownTotals, TOTALS } from "../totals.ts";
import {
  branchColumns,
  storeColumns,
  busColumns,
  busSubject,
  equipmentSubject,
  unitColumns,
} from "./element-columns.ts";
import { scopeColumns } from "./output-columns.ts";
import { estimate, number, tabulate, text, type ColumnOf, type ResultTable } from "./table.ts";

export type EstimatesReport = RunReport | DiffReport;

export function elementsOfReport(report: EstimatesReport): Elements {
  return elementsOf(...studiesOf(report));
}

/** In a difference of plans every estimate is a change, and is labelled so. */
export function asChanges(report: EstimatesReport, table: ResultTable): ResultTable {
  if (report.kind === "run") return table;
  const columns = table.columns.map((column) =>
    column.kind === "estimate" ? { ...column, label: `Δ ${column.label}`, signed: true } : column,
  );
  return { ...table, title: `${table.title}, change from the base`, columns };
}

export function onlyIn(
  report: EstimatesReport,
  kind: "buses" | "equipment" | "interfaces",
): ColumnOf<{ id: string }>[] {
  if (report.kind === "run") return [];
  const inBase = new Set(report.result.onlyIn.base[kind]);
  const inOther = new Set(report.result.onlyIn.other[kind]);
  return [text("Only in", ({ id }) => (inBase.has(id) ? "base" : inOther.has(id) ? "plan" : undefined))];
}

/** Says whether a bus has a price, which in a difference of plans needs both studies to have that bus. */
export function hasPrice(report: EstimatesReport): (bus: { id: string }) => boolean {
  if (report.kind === "run") return () => true;
  const { base, other } = report.result.onlyIn;
  const lone = new Set([...base.buses, ...other.buses]);
  return ({ id }) => !lone.has(id);
}

export function periodsTable(report: EstimatesReport): ResultTable {
  const { study, result } = report;
  const hours = new Map(study.periods.map((period) => [period.id, scopeHours([period])]));
  const periods = result.periods.map(({ id, totals }) => ({ id, ...totals }));
  const columns: ColumnOf<(typeof periods)[number]>[] = [
    text("Period", ({ id }) => id),
    number("Duration", "h", ({ id }) => hours.get(id)),
    ...scopeColumns("totals", study, shownTotals(...studiesOf(report))),
  ];
  const head = { name: "periods", title: "Totals by period" };
  const table = tabulate(head, periods, columns, ({ id }) => ({ element: { table: "periods", id } }));
  return asChanges(report, table);
}

export function technologiesTable(report: EstimatesReport): ResultTable {
  const table = tabulate({ name: "technologies", title: "Technologies" }, report.result.technologies, [
    text("Technology", ({ id }) => id),
    ...scopeColumns("technologies", report.study),
  ]);
  return asChanges(report, table);
}

function elementTable<Item extends { id: string }>(
  report: EstimatesReport,
  axis: SolvedAxis,
  noun: string,
  items: Item[],
  naming: (elements: Elements) => ColumnOf<{ id: string }>[],
): ResultTable {
  const elements = elementsOfReport(report);
  const isBus = axis === "buses";
  const columns = [
    ...naming(elements),
    ...onlyIn(report, isBus ? "buses" : "equipment"),
    ...scopeColumns(axis, report.study, undefined, studiesOf(report)[0]),
  ];
  const head = { name: axis, title: `Results by ${noun}` };
  return asChanges(
    report,
    tabulate<Item>(head, items, columns as ColumnOf<Item>[], isBus ? busSubject : equipmentSubject(elements)),
  );
}

export function busesTable(report: EstimatesReport): ResultTable {
  const priced = hasPrice(report);
  const buses = report.result.buses.map((bus) => (priced(bus) ? bus : { ...bus, price: null }));
  return elementTable(report, "buses", "bus", buses, busColumns);
}

export function branchesTable(report: EstimatesReport, axis: "circuits" | "links"): ResultTable {
  const noun = axis === "circuits" ? "Circuit" : "Link";
  return elementTable(report, axis, noun.toLowerCase(), report.result[axis], (elements) =>
    branchColumns(noun, elements),
  );
}

export function unitsTable(report: EstimatesReport): ResultTable {
  return elementTable(report, "units", "unit", report.result.units, unitColumns);
}

export function storageTable(report: EstimatesReport): ResultTable {
  return elementTable(report, "storage", "store", report.result.storage, storeColumns);
}

export function areasTable(report: EstimatesReport): ResultTable {
  const unit = priceUnit(report.study);
  type Item = RunResult["areas"][number];
  const note = OUTPUTS.areas.price.help;
  const table = tabulate(
    { name: "area-prices", title: "Prices by area and period", note },
    report.result.areas,
    [
      text("Area", ({ id }) => id),
      estimate("Whole scope", unit, ({ price }) => price, { key: "price" }),
      ...report.result.periods.map(({ id }, period) =>
        estimate<Item>(id, unit, ({ periodPrices }) => periodPrices[period]),
      ),
    ],
  );
  return asChanges(report, table);
}

/** A result with very many buses and periods keeps no price for each pair. */
function periodsWithBusPrices({ periodPrices, periods }: EstimatesReport["result"]): { id: string }[] {
  return periodPrices.mean.length > 0 ? periods : [];
}

export function busPricesTable(report: EstimatesReport): ResultTable {
  const { result } = report;
  const unit = priceUnit(report.study);
  const buses = result.buses.map((bus, index) => ({ ...bus, index })).filter(hasPrice(report));
  type Item = (typeof buses)[number];
  const columns: ColumnOf<Item>[] = [
    ...busColumns(elementsOfReport(report)),
    estimate("Whole scope", unit, ({ price }) => price, { key: "price" }),
    ...periodsWithBusPrices(result).map(({ id }, period) =>
      estimate<Item>(id, unit, ({ index }) => ({
        mean: result.periodPrices.mean[index][period],
        halfWidth: result.periodPrices.halfWidth[index][period],
      })),
    ),
  ];
  const head = { name: "bus-prices", title: "Prices by bus and period" };
  return asChanges(report, tabulate(head, buses, columns, busSubject));
}

/** By a sample's place in the history. There are none without weather years. */
function yearColumns(report: EstimatesReport): ColumnOf<number>[] {
  const { sample, weights } = report.result.history;
  const studies = studiesOf(report);
  if (!studies.some((study) => yearsOf(study).length > 0)) return [];
  const yearsOfSample = sampleYears(studies, report.result);
  const year = text<number>("Weather year", (index) =>
    [...new Set(yearsOfSample(sample[index]))].join(" and "),
  );
  return weights ? [year, number("Weight", "%", (index) => 100 * weights[index], { decimals: 1 })] : [year];
}

export function samplesTable(report: EstimatesReport): ResultTable {
  const { history } = report.result;
  const change = report.kind === "diff";
  const columns: ColumnOf<number>[] = [
    number("Sample", undefined, (index) => history.sample[index], { decimals: 0 }),
    ...yearColumns(report),
    ...shownTotals(...studiesOf(report)).map((total) =>
      number<number>(
        `${change ? "Δ " : ""}${TOTALS[total].label}`,
        scopeUnit(total, report.study),
        (index) => history.totals[total]?.[index],
        { key: total, decimals: TOTALS[total].measure === "money" ? 0 : 1, signed: change },
      ),
    ),
  ];
  const head = history.thinned
    ? {
        title: "Totals of the extreme samples",
        note: `The ${EXTREMES_KEPT} highest and lowest in each total, of ${counted(report.result.samples, "sample")}.`,
      }
    : { title: "Totals of each sample" };
  const tableOf = (entries: number[]): ResultTable =>
    tabulate({ name: "samples", ...head }, entries, columns, (index) => ({
      replay: { sample: history.sample[index] },
    }));
  let rows: ResultTable["rows"] | undefined;
  return {
    ...tableOf([]),
    // A row takes many times the memory of its numbers, and most outputs show none.
    get rows() {
      return (rows ??= tableOf([...history.sample.keys()]).rows);
    },
  };
}

export function failedLevelsTable({
  failedLevels,
  unlistedFailedLevels: more,
}: Pick<RunResult, "failedLevels" | "unlistedFailedLevels">): ResultTable {
  const inWindows = failedLevels.some(({ window }) => window);
  const note = `The means leave these samples out${more ? `, and those of ${counted(more, inWindows ? "further window" : "further level")}` : ""}.`;
  return tabulate(
    { name: "failed-levels", title: `${inWindows ? "Windows" : "Levels"} that could not be solved`, note },
    failedLevels,
    [
      number("Sample", undefined, ({ sample }) => sample, { decimals: 0 }),
      text("Period", ({ period }) => period),
      text("Level", ({ level }) => level),
      ...(inWindows ? [text<FailedLevel>("Window", ({ window }) => window && windowText(window))] : []),
      text("In", (failure) => (failure.in === "other" ? "plan" : failure.in)),
      text("Cause", ({ cause }) => cause),
    ],
    ({ sample, period, level }) => ({ replay: { sample, period, level } }),
  );
}
