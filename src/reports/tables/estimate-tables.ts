/** The tables that a run and a difference of plans share. */
import { EXTREMES_KEPT } from "../../simulation/history/extremes.ts";
import type { BranchEstimates, RunResult } from "../../simulation/results.ts";
import { currencyOf } from "../../study/defaults.ts";
import { RUN_TOTALS } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { elementsOf, scopeHours, type Elements } from "../elements.ts";
import type { DiffReport, RunReport } from "../report.ts";
import { priceUnit, scopeUnit, TOTALS } from "../totals.ts";
import { branchColumns, busColumns, busSubject, equipmentSubject, unitColumns } from "./element-columns.ts";
import { estimate, number, scaled, tabulate, text, type ColumnOf, type ResultTable } from "./table.ts";

export type EstimatesReport = RunReport | DiffReport;

export function elementsOfReport(report: EstimatesReport): Elements {
  return report.kind === "diff" ? elementsOf(report.base, report.study) : elementsOf(report.study);
}

/** In a difference of plans every estimate is a change, and is labelled so. */
function asChanges(report: EstimatesReport, table: ResultTable): ResultTable {
  if (report.kind === "run") return table;
  const columns = table.columns.map((column) =>
    column.kind === "estimate" ? { ...column, label: `Δ ${column.label}`, signed: true } : column,
  );
  return { ...table, title: `${table.title}, change from the base`, columns };
}

function onlyIn(report: EstimatesReport, kind: "buses" | "equipment"): ColumnOf<{ id: string }>[] {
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
  type Item = RunResult["periods"][number];
  const columns: ColumnOf<Item>[] = [
    text("Period", ({ id }) => id),
    number("Duration", "h", ({ id }) => hours.get(id)),
    ...RUN_TOTALS.map((total) =>
      estimate<Item>(TOTALS[total].label, scopeUnit(total, study), ({ totals }) => totals[total], {
        help: TOTALS[total].help,
      }),
    ),
  ];
  const head = { name: "periods", title: "Totals by period" };
  const table = tabulate(head, result.periods, columns, ({ id }) => ({ element: { table: "periods", id } }));
  return asChanges(report, table);
}

export function technologiesTable(report: EstimatesReport): ResultTable {
  const table = tabulate({ name: "technologies", title: "Technologies" }, report.result.technologies, [
    text("Technology", ({ id }) => id),
    estimate("Energy", "MWh", ({ energy }) => energy),
    estimate("Cost", currencyOf(report.study), ({ cost }) => cost),
  ]);
  return asChanges(report, table);
}

export function busesTable(report: EstimatesReport): ResultTable {
  const priced = hasPrice(report);
  const columns: ColumnOf<RunResult["buses"][number]>[] = [
    ...busColumns(elementsOfReport(report)),
    ...onlyIn(report, "buses"),
    estimate("Price", priceUnit(report.study), (bus) => (priced(bus) ? bus.price : null), {
      help: "The mean over the scope, weighted by hours.",
    }),
    estimate("Unserved energy", "MWh", ({ unserved }) => unserved),
    estimate("Loss-of-load hours", "h", ({ lossOfLoadHours }) => lossOfLoadHours),
  ];
  const head = { name: "buses", title: "Results by bus" };
  return asChanges(report, tabulate(head, report.result.buses, columns, busSubject));
}

export function areasTable(report: EstimatesReport): ResultTable {
  const unit = priceUnit(report.study);
  type Item = RunResult["areas"][number];
  const note = "An area's price weighs its buses by their demand.";
  const table = tabulate(
    { name: "area-prices", title: "Prices by area and period", note },
    report.result.areas,
    [
      text("Area", ({ id }) => id),
      estimate("Whole scope", unit, ({ price }) => price),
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
    estimate("Whole scope", unit, ({ price }) => price),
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

export function branchesTable(report: EstimatesReport, name: "circuits" | "links"): ResultTable {
  const elements = elementsOfReport(report);
  const noun = name === "circuits" ? "Circuit" : "Link";
  const columns: ColumnOf<BranchEstimates>[] = [
    ...branchColumns(noun, elements),
    ...onlyIn(report, "equipment"),
    estimate("Flow", "MW", ({ flow }) => flow, {
      help: "The mean over the scope; positive from From to To.",
    }),
    estimate("Losses", "MWh", ({ losses }) => losses),
    estimate("Revenue", currencyOf(report.study), ({ revenue }) => revenue),
    estimate("Congested hours", "h", ({ congestedHours }) => congestedHours, {
      help: "Hours at or past the safe margin.",
    }),
    estimate("Fictitious losses", "MWh", ({ fictitiousLosses }) => fictitiousLosses),
  ];
  const head = { name, title: `Results by ${noun.toLowerCase()}` };
  return asChanges(report, tabulate(head, report.result[name], columns, equipmentSubject(elements)));
}

export function unitsTable(report: EstimatesReport): ResultTable {
  const elements = elementsOfReport(report);
  const currency = currencyOf(report.study);
  const columns: ColumnOf<RunResult["units"][number]>[] = [
    ...unitColumns(elements),
    ...onlyIn(report, "equipment"),
    estimate("Energy", "MWh", ({ energy }) => energy),
    estimate("Cost", currency, ({ cost }) => cost),
    estimate("Income", currency, ({ income }) => income, { help: "Output paid at the price of its bus." }),
    estimate("Capacity factor", "%", ({ capacityFactor }) => capacityFactor && scaled(capacityFactor, 100)),
  ];
  const head = { name: "units", title: "Results by unit" };
  return asChanges(report, tabulate(head, report.result.units, columns, equipmentSubject(elements)));
}

export function samplesTable(report: EstimatesReport): ResultTable {
  const { history } = report.result;
  const change = report.kind === "diff";
  const columns: ColumnOf<number>[] = [
    number("Sample", undefined, (index) => history.sample[index], { decimals: 0 }),
    ...RUN_TOTALS.map((total) =>
      number<number>(
        `${change ? "Δ " : ""}${TOTALS[total].label}`,
        scopeUnit(total, report.study),
        (index) => history.totals[total][index],
        { decimals: TOTALS[total].measure === "money" ? 0 : 1, signed: change },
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
  const note = `The means leave these samples out${more ? `, and those of ${counted(more, "further level")}` : ""}.`;
  return tabulate(
    { name: "failed-levels", title: "Levels that could not be solved", note },
    failedLevels,
    [
      number("Sample", undefined, ({ sample }) => sample, { decimals: 0 }),
      text("Period", ({ period }) => period),
      text("Level", ({ level }) => level),
      text("In", (failure) => (failure.in === "other" ? "plan" : failure.in)),
      text("Cause", ({ cause }) => cause),
    ],
    ({ sample, period, level }) => ({ replay: { sample, period, level } }),
  );
}
