import { group } from "d3";
import {
  BRANCH_TABLES,
  CATALOGUE,
  EQUIPMENT_TABLES,
  INJECTION_TABLES,
  isAmong,
} from "../../../study/catalogue.ts";
import { idText, listOf, rowsInEffect, type Row } from "../../../study/edits/index.ts";
import { factorOf, memberId } from "../../../study/edits/members.ts";
import { isPiledUp, projectionOf, type Point, type Projection } from "../../../study/layout/index.ts";
import type { ElementRef, ElementTable, Study } from "../../../study/types.ts";
import { capitalised } from "../../../study/values.ts";

/** In a comparison of plans, the one study that has an element. */
export type OnlyIn = "base" | "other";

export interface Drawn {
  ref: ElementRef;
  /** Unique among all that is drawn. */
  key: string;
  label: string;
  row: Row;
  onlyIn?: OnlyIn;
}

export interface DrawnUnit extends Drawn {
  bus: number;
}

export interface DrawnBus extends Drawn {
  index: number;
  area: string;
  hasDemand: boolean;
  units: DrawnUnit[];
  branches: DrawnBranch[];
  /** Its own position on the plane, where it has a valid one. */
  given: Point | undefined;
}

/** A circuit or a DC link. */
export interface DrawnBranch extends Drawn {
  from: number;
  to: number;
  kind: "line" | "transformer" | "link";
  /** Its place among the branches between the same two buses, counted from their middle. */
  lane: number;
}

export interface DrawnInterface extends Drawn {
  /** Those that are drawn. */
  members: { branch: DrawnBranch; factor: number }[];
}

export type DrawnElement = DrawnBus | DrawnBranch | DrawnUnit | DrawnInterface;

/** All of a study that can be drawn, whatever errors it has. */
export interface Network {
  buses: DrawnBus[];
  branches: DrawnBranch[];
  interfaces: DrawnInterface[];
  byKey: Map<string, DrawnElement>;
  projection: Projection;
}

export function keyOf({ table, id }: ElementRef): string {
  return `${table}:${id}`;
}

export function labelOf(row: Row): string {
  return typeof row.name === "string" && row.name.trim() !== "" ? row.name : idText(row.id);
}

/** "Circuit L12". */
export function titleOf({ ref, label }: Pick<Drawn, "ref" | "label">): string {
  const noun = CATALOGUE[ref.table][ref.table === "links" ? "kind" : "singular"];
  return `${capitalised(noun)} ${label}`;
}

export function isEquipment({ table }: ElementRef): boolean {
  return isAmong(EQUIPMENT_TABLES, table);
}

export function finite(value: unknown): number | undefined {
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}

/** The indexes of the buses that an element stands at. */
export function busesOf(element: DrawnElement): number[] {
  if ("members" in element) return element.members.flatMap(({ branch }) => busesOf(branch));
  return "index" in element ? [element.index] : "bus" in element ? [element.bus] : [element.from, element.to];
}

function elementsOf(table: ElementTable, study: Study, base: Study | null): Drawn[] {
  const idsIn = (source: Study): Set<string> =>
    new Set(rowsInEffect(source, table).map((row) => idText(row.id)));
  const inBase = base && idsIn(base);
  const seen = new Set<string>();
  const read = (row: Row, onlyIn: OnlyIn | undefined): Drawn[] => {
    const ref = { table, id: idText(row.id) };
    if (seen.has(ref.id)) return [];
    seen.add(ref.id);
    return [{ ref, key: keyOf(ref), label: labelOf(row), row, onlyIn }];
  };
  return [
    ...rowsInEffect(study, table).flatMap((row) =>
      read(row, inBase?.has(idText(row.id)) === false ? "other" : undefined),
    ),
    ...(base ? rowsInEffect(base, table).flatMap((row) => read(row, "base")) : []),
  ];
}

function kindOf({ ref, row }: Drawn, from: Drawn, to: Drawn): DrawnBranch["kind"] {
  if (ref.table === "links") return "link";
  const [fromKv, toKv] = [finite(from.row.kv), finite(to.row.kv)];
  const changesVoltage = fromKv && toKv && fromKv !== toKv;
  return changesVoltage || (finite(row.tap) ?? 1) !== 1 || finite(row.shiftDegrees) ? "transformer" : "line";
}

function assignLanes(branches: DrawnBranch[]): void {
  const corridors = group(branches, ({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`);
  for (const corridor of corridors.values()) {
    corridor.forEach((branch, place) => {
      branch.lane = place - (corridor.length - 1) / 2;
    });
  }
}

function hasDemand({ demand }: Row): boolean {
  return Array.isArray(demand) ? demand.some((value) => value !== 0) : Boolean(demand);
}

/** With a `base`, the elements that only it has are drawn too. A row that names no bus is left out. */
export function networkOf(study: Study, base: Study | null = null): Network {
  const projection = projectionOf(study);
  const piledUp = isPiledUp(study);
  const buses = elementsOf("buses", study, base).map((element, index): DrawnBus => ({
    ...element,
    index,
    area: idText(element.row.area),
    hasDemand: hasDemand(element.row),
    units: [],
    branches: [],
    given: piledUp ? undefined : projection.toPoint(element.row.position),
  }));
  const busById = new Map(buses.map((bus) => [bus.ref.id, bus]));
  const byKey: Network["byKey"] = new Map(buses.map((bus) => [bus.key, bus]));

  const branches: DrawnBranch[] = [];
  for (const element of BRANCH_TABLES.flatMap((table) => elementsOf(table, study, base))) {
    const [from, to] = [busById.get(idText(element.row.from)), busById.get(idText(element.row.to))];
    if (!from || !to || from === to) continue;
    const kind = kindOf(element, from, to);
    const branch = { ...element, from: from.index, to: to.index, kind, lane: 0 };
    for (const list of [branches, from.branches, to.branches]) list.push(branch);
    byKey.set(branch.key, branch);
  }
  assignLanes(branches);

  for (const element of INJECTION_TABLES.flatMap((table) => elementsOf(table, study, base))) {
    const bus = busById.get(idText(element.row.bus));
    if (!bus) continue;
    const unit = { ...element, bus: bus.index };
    bus.units.push(unit);
    byKey.set(unit.key, unit);
  }

  const branchById = new Map(branches.map((branch) => [branch.ref.id, branch]));
  const interfaces = elementsOf("interfaces", study, base).map((element): DrawnInterface => ({
    ...element,
    members: listOf(element.row.members).flatMap((member) => {
      const branch = branchById.get(memberId(member));
      return branch ? { branch, factor: factorOf(member) } : [];
    }),
  }));
  for (const element of interfaces) byKey.set(element.key, element);
  return { buses, branches, interfaces, byKey, projection };
}
