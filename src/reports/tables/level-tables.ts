import type { BusResult, CircuitResult, PriceParts } from "../../dispatch/results/level-result.ts";
import type { SolvedAxis } from "../../dispatch/results/solution.ts";
import { currencyOf } from "../../study/defaults.ts";
import type { Circuit } from "../../study/types.ts";
import { elementsOf, type Elements } from "../elements.ts";
import { marginFor, overloadOf, ratingIn } from "../loading.ts";
import { levelPenalties, overloadPenalty } from "../penalties.ts";
import type { LevelReport } from "../report.ts";
import { pairText } from "../security.ts";
import { levelUnit, priceUnit } from "../totals.ts";
import {
  branchColumns,
  storeColumns,
  busColumns,
  busSubject,
  equipmentSubject,
  unitColumns,
} from "./element-columns.ts";
import { levelColumns } from "./output-columns.ts";
import { number, tabulate, text, type ColumnOf, type ResultTable } from "./table.ts";
import { totalRows } from "./total-rows.ts";

const HUNDREDTHS = { decimals: 2 };

export function levelTotalsTable({ study, result }: LevelReport): ResultTable {
  const rows = totalRows([study], result.totals, levelPenalties(study, result));
  return tabulate({ name: "totals", title: "Totals of the level" }, rows, [
    text("Total", ({ label }) => label),
    number("Value", undefined, ({ amount }) => amount, HUNDREDTHS),
    text("Unit", ({ total }) => levelUnit(total, study)),
  ]);
}

export function levelBusesTable({ study, result }: LevelReport): ResultTable {
  const columns: ColumnOf<BusResult>[] = [...busColumns(elementsOf(study)), ...levelColumns("buses", study)];
  return tabulate({ name: "buses", title: "Results by bus" }, result.buses, columns, busSubject);
}

function causesText({ causes, interfaces = [] }: PriceParts): string {
  const names = [...causes.map(pairText), ...interfaces.map(({ id }) => `interface ${id}`)];
  return names.join(causes.some(({ outage }) => outage !== undefined) ? "; " : ", ");
}

export function pricePartsTable({ study, result }: LevelReport): ResultTable {
  const part = (
    label: string,
    key: "energy" | "losses" | "congestion" | "cap",
    help: string,
  ): ColumnOf<BusResult> =>
    number(label, priceUnit(study), ({ priceParts }) => priceParts[key], {
      ...HUNDREDTHS,
      signed: key !== "energy",
      help,
    });
  const columns: ColumnOf<BusResult>[] = [
    ...busColumns(elementsOf(study)),
    ...levelColumns("buses", study, ["price"]),
    part("Energy", "energy", "The demand-weighted mean dual of the island."),
    part("Losses", "losses", "The energy part times the bus's marginal loss factor."),
    part("Congestion", "congestion", "What the limits on flows add."),
    part("Cap", "cap", "The cut where the cost of unserved power caps the price."),
    text("Congested by", ({ priceParts }) => causesText(priceParts)),
  ];
  const head = {
    name: "price-parts",
    title: "Parts of each price",
    note: "The four parts add up to the price.",
  };
  return tabulate(head, result.buses, columns, busSubject);
}

/** Empty for a circuit whose flow meets no safe margin before its capacity. */
function marginColumns({ study, result }: LevelReport): ColumnOf<CircuitResult>[] {
  const rated = ratingIn(study, result);
  const circuits = new Map(study.circuits?.map((circuit) => [circuit.id, rated(circuit)]));
  const column = (
    label: string,
    unit: string,
    value: (circuit: Circuit, flow: number) => number | undefined,
  ): ColumnOf<CircuitResult> => {
    const ofResult = ({ id, flow }: CircuitResult): number | undefined => {
      const circuit = circuits.get(id);
      return circuit && marginFor(circuit, flow) !== undefined ? value(circuit, flow) : undefined;
    };
    return number(label, unit, ofResult, HUNDREDTHS);
  };
  return [
    column("Safe margin", "MW", marginFor),
    column("Overload", "MW", overloadOf),
    column("Overload penalty", `${currencyOf(study)}/h`, (circuit, flow) =>
      overloadPenalty(study, circuit, flow),
    ),
  ];
}

export function congestionTable(report: LevelReport): ResultTable {
  const elements = elementsOf(report.study);
  const congested = report.result.circuits
    .filter((circuit) => circuit.congested)
    .sort((a, b) => Math.abs(b.shadowPrice) - Math.abs(a.shadowPrice));
  const columns: ColumnOf<CircuitResult>[] = [
    ...branchColumns("Circuit", elements),
    ...levelColumns("circuits", report.study, ["flow", "shadowPrice"]),
    ...marginColumns(report),
  ];
  const note =
    report.result.security.length > 0
      ? "A circuit also counts where its limit after a trip binds. That limit has a shadow price of its own."
      : undefined;
  const head = { name: "congestion", title: "Congested circuits", note };
  return tabulate(head, congested, columns, equipmentSubject(elements));
}

function equipmentTable(
  { study, result }: LevelReport,
  axis: Exclude<SolvedAxis, "buses">,
  noun: string,
  naming = (elements: Elements) => branchColumns(noun, elements),
): ResultTable {
  const elements = elementsOf(study);
  const head = { name: axis, title: `Results by ${noun.toLowerCase()}` };
  type Item = LevelReport["result"][typeof axis][number];
  return tabulate<Item>(
    head,
    result[axis],
    [...naming(elements), ...levelColumns(axis, study)],
    equipmentSubject(elements),
  );
}

export const levelCircuitsTable = (report: LevelReport): ResultTable =>
  equipmentTable(report, "circuits", "Circuit");
export const levelLinksTable = (report: LevelReport): ResultTable => equipmentTable(report, "links", "Link");
export const levelUnitsTable = (report: LevelReport): ResultTable =>
  equipmentTable(report, "units", "Unit", unitColumns);
export const levelStorageTable = (report: LevelReport): ResultTable =>
  equipmentTable(report, "storage", "Store", storeColumns);
