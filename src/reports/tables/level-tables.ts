import type {
  BusResult,
  CircuitResult,
  LinkResult,
  UnitResult,
} from "../../dispatch/results/level-result.ts";
import { currencyOf } from "../../study/defaults.ts";
import { LEVEL_TOTALS, type Circuit } from "../../study/types.ts";
import { elementsOf } from "../elements.ts";
import { marginFor, overloadOf } from "../loading.ts";
import { levelPenalties, overloadPenalty } from "../penalties.ts";
import type { LevelReport } from "../report.ts";
import { levelUnit, priceUnit } from "../totals.ts";
import { branchColumns, busColumns, busSubject, equipmentSubject, unitColumns } from "./element-columns.ts";
import { number, tabulate, text, type ColumnOf, type ResultTable } from "./table.ts";
import { totalRows } from "./total-rows.ts";

const TENTHS = { decimals: 1 };
const HUNDREDTHS = { decimals: 2 };

const yesOrNo = (value: boolean): string => (value ? "yes" : "no");

export function levelTotalsTable({ study, result }: LevelReport): ResultTable {
  const rows = totalRows(LEVEL_TOTALS, result.totals, levelPenalties(study, result));
  return tabulate({ name: "totals", title: "Totals of the level" }, rows, [
    text("Total", ({ label }) => label),
    number("Value", undefined, ({ amount }) => amount, HUNDREDTHS),
    text("Unit", ({ total }) => levelUnit(total, study)),
  ]);
}

export function levelBusesTable({ study, result }: LevelReport): ResultTable {
  const columns: ColumnOf<BusResult>[] = [
    ...busColumns(elementsOf(study)),
    number("Price", priceUnit(study), ({ price }) => price, HUNDREDTHS),
    number("Angle", "rad", ({ angle }) => angle, { decimals: 4 }),
    number("Demand", "MW", ({ demand }) => demand, HUNDREDTHS),
    number("Unserved", "MW", ({ unserved }) => unserved, HUNDREDTHS),
    number("Excess", "MW", ({ excess }) => excess, HUNDREDTHS),
    number("Island", undefined, ({ island }) => island, { decimals: 0 }),
  ];
  return tabulate({ name: "buses", title: "Results by bus" }, result.buses, columns, busSubject);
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
    number("Price", priceUnit(study), ({ price }) => price, HUNDREDTHS),
    part("Energy", "energy", "The demand-weighted mean dual of the island."),
    part("Losses", "losses", "The energy part times the bus's marginal loss factor."),
    part("Congestion", "congestion", "What the circuits at their margins add."),
    part("Cap", "cap", "The cut where the cost of unserved power caps the price."),
    text("Congested by", ({ priceParts }) => priceParts.causes.map(({ circuit }) => circuit).join(", ")),
  ];
  const head = {
    name: "price-parts",
    title: "Parts of each price",
    note: "The four parts add up to the price.",
  };
  return tabulate(head, result.buses, columns, busSubject);
}

function flowColumns({ study }: LevelReport): ColumnOf<LinkResult>[] {
  return [
    text("Available", ({ available }) => yesOrNo(available)),
    number("Flow", "MW", ({ flow }) => flow, HUNDREDTHS),
    number("Loss", "MW", ({ loss }) => loss, { decimals: 3 }),
    number("Fictitious loss", "MW", ({ fictitiousLoss }) => fictitiousLoss, { decimals: 3 }),
    number("Revenue", `${currencyOf(study)}/h`, ({ revenue }) => revenue, TENTHS),
    text("Congested", ({ congested }) => yesOrNo(congested)),
  ];
}

function shadowPriceColumn({ study }: LevelReport): ColumnOf<CircuitResult> {
  const help = "What one more MW of margin would save.";
  return number("Shadow price", priceUnit(study), ({ shadowPrice }) => shadowPrice, { ...HUNDREDTHS, help });
}

/** Empty for a circuit whose flow meets no safe margin before its capacity. */
function marginColumns({ study }: LevelReport): ColumnOf<CircuitResult>[] {
  const circuits = new Map(study.circuits?.map((circuit) => [circuit.id, circuit]));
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

export function levelCircuitsTable(report: LevelReport): ResultTable {
  const elements = elementsOf(report.study);
  const columns: ColumnOf<CircuitResult>[] = [
    ...branchColumns("Circuit", elements),
    ...flowColumns(report),
    shadowPriceColumn(report),
    number("Angle difference", "rad", ({ angleDifference }) => angleDifference, { decimals: 4 }),
  ];
  const head = { name: "circuits", title: "Results by circuit" };
  return tabulate(head, report.result.circuits, columns, equipmentSubject(elements));
}

export function congestionTable(report: LevelReport): ResultTable {
  const elements = elementsOf(report.study);
  const congested = report.result.circuits
    .filter((circuit) => circuit.congested)
    .sort((a, b) => Math.abs(b.shadowPrice) - Math.abs(a.shadowPrice));
  const columns: ColumnOf<CircuitResult>[] = [
    ...branchColumns("Circuit", elements),
    number("Flow", "MW", ({ flow }) => flow, HUNDREDTHS),
    shadowPriceColumn(report),
    ...marginColumns(report),
  ];
  const head = { name: "congestion", title: "Congested circuits" };
  return tabulate(head, congested, columns, equipmentSubject(elements));
}

export function levelLinksTable(report: LevelReport): ResultTable {
  const elements = elementsOf(report.study);
  const columns: ColumnOf<LinkResult>[] = [...branchColumns("Link", elements), ...flowColumns(report)];
  return tabulate(
    { name: "links", title: "Results by link" },
    report.result.links,
    columns,
    equipmentSubject(elements),
  );
}

export function levelUnitsTable({ study, result }: LevelReport): ResultTable {
  const elements = elementsOf(study);
  const perHour = `${currencyOf(study)}/h`;
  const columns: ColumnOf<UnitResult>[] = [
    ...unitColumns(elements),
    text("Available", ({ available }) => yesOrNo(available)),
    number("Output", "MW", ({ output }) => output, HUNDREDTHS),
    number("Maximum", "MW", ({ max }) => max, HUNDREDTHS),
    number("Excess", "MW", ({ excess }) => excess, HUNDREDTHS),
    number("Cost", perHour, ({ cost }) => cost, TENTHS),
    number("Income", perHour, ({ income }) => income, TENTHS),
  ];
  return tabulate(
    { name: "units", title: "Results by unit" },
    result.units,
    columns,
    equipmentSubject(elements),
  );
}
