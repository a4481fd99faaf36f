/** Flows over several circuits and links together: interfaces, and the interchange between areas. */
import type { InterfaceResult } from "../../dispatch/results/level-result.ts";
import type { Estimates, InterchangeEstimates } from "../../simulation/results.ts";
import type { AreaPair, Interchange } from "../../study/interchanges.ts";
import type { Study } from "../../study/types.ts";
import { interfacesOf } from "../elements.ts";
import { interfaceLimitFor, ratingIn } from "../loading.ts";
import { studiesOf, type LevelReport } from "../report.ts";
import { asChanges, onlyIn, type EstimatesReport } from "./estimate-tables.ts";
import { levelColumns, scopeColumns } from "./output-columns.ts";
import { number, tabulate, text, type ColumnOf, type ResultTable, type RowSubject } from "./table.ts";

const INTERFACES = { name: "interfaces", title: "Results by interface" };
const INTERCHANGES = { name: "interchanges", title: "Interchange between areas" };

const AREA_COLUMNS: ColumnOf<AreaPair>[] = [
  text("From area", ({ from }) => from),
  text("To area", ({ to }) => to),
];

const interfaceSubject = ({ id }: { id: string }): RowSubject => ({ element: { table: "interfaces", id } });

function interfaceColumns(studies: Study[]): ColumnOf<{ id: string }>[] {
  const names = new Map(studies.flatMap(interfacesOf).map(({ id, name }) => [id, name]));
  return [text("Interface", ({ id }) => id), text("Name", ({ id }) => names.get(id))];
}

export function levelInterfacesTable({ study, result }: LevelReport): ResultTable {
  const rated = ratingIn(study, result);
  const declared = new Map(interfacesOf(study).map((row) => [row.id, rated(row)]));
  const limit = (label: string, sign: number): ColumnOf<InterfaceResult> =>
    number(label, "MW", ({ id }) => interfaceLimitFor(declared.get(id) ?? {}, sign), { decimals: 2 });
  const columns: ColumnOf<InterfaceResult>[] = [
    ...interfaceColumns([study]),
    limit("Forward limit", 1),
    limit("Backward limit", -1),
    ...levelColumns("interfaces", study),
  ];
  return tabulate(INTERFACES, result.interfaces, columns, interfaceSubject);
}

export function interfacesTable(report: EstimatesReport): ResultTable {
  const sides = report.kind === "diff" ? Object.values(report.result.onlyIn) : [];
  // The study that lacks an interface does not say what flows there.
  const lone = new Set(sides.flatMap(({ interfaces = [] }) => interfaces));
  const rows = report.result.interfaces.map((row) => (lone.has(row.id) ? { ...row, flow: undefined } : row));
  const columns: ColumnOf<Estimates<"interfaces">>[] = [
    ...interfaceColumns(studiesOf(report)),
    ...onlyIn(report, "interfaces"),
    ...scopeColumns("interfaces", report.study),
  ];
  return asChanges(report, tabulate(INTERFACES, rows, columns, interfaceSubject));
}

export function levelInterchangesTable({ study, result }: LevelReport): ResultTable {
  const columns: ColumnOf<Interchange>[] = [...AREA_COLUMNS, ...levelColumns("interchanges", study)];
  return tabulate(INTERCHANGES, result.interchanges, columns);
}

export function interchangesTable(report: EstimatesReport): ResultTable {
  const columns: ColumnOf<InterchangeEstimates>[] = [
    ...AREA_COLUMNS,
    ...scopeColumns("interchanges", report.study),
  ];
  const note = "Forward is from the first area to the second. The net flow is the mean over the scope.";
  return asChanges(report, tabulate({ ...INTERCHANGES, note }, report.result.interchanges, columns));
}
