/** The members of interfaces, and how they follow their circuits and links. */
import { BRANCH_TABLES, isAmong } from "../catalogue.ts";
import type { Study } from "../types.ts";
import { isNumber } from "../values.ts";
import {
  findRow,
  idText,
  isRecord,
  listOf,
  mapRows,
  mapShared,
  rowsOf,
  withField,
  withRows,
  type Row,
  type RowRef,
} from "./rows.ts";

export const memberId = (member: unknown): string => (isRecord(member) ? idText(member.id) : "");

export const factorOf = (member: unknown): number =>
  isRecord(member) && isNumber(member.factor) ? member.factor : 1;

/** A factor of 1 is left out. */
export function withFactor(member: unknown, factor: number): Row {
  return withField(isRecord(member) ? member : {}, "factor", factor === 1 ? undefined : factor + 0);
}

export const reversed = (member: unknown): Row => withFactor(member, -factorOf(member));

/** The circuit or link with this id. */
export function branchRef(study: Study, id: string): RowRef | undefined {
  return BRANCH_TABLES.map((table) => ({ table, id })).find((ref) => findRow(study, ref));
}

/** The ids of the circuits and links among `refs`. */
export function branchIds(refs: readonly RowRef[]): string[] {
  return refs.flatMap(({ table, id }) => (isAmong(BRANCH_TABLES, table) ? id : []));
}

export function withMembersRenamed(row: Row, names: ReadonlyMap<string, string>): Row {
  if (!Array.isArray(row.members)) return row;
  const renamed = mapShared<unknown>(row.members, (member) => {
    const name = names.get(memberId(member));
    return name === undefined || !isRecord(member) ? member : withField(member, "id", name);
  });
  return withField(row, "members", renamed);
}

export function followBranchRenames(study: Study, names: ReadonlyMap<string, string>): Study {
  return mapRows(study, "interfaces", (row) => withMembersRenamed(row, names));
}

/** The interfaces that have one of these members, each with those that it would keep. */
export function interfacesLosing(study: Study, gone: ReadonlySet<string>): Map<Row, unknown[]> {
  const losing = new Map<Row, unknown[]>();
  for (const row of rowsOf(study, "interfaces")) {
    const kept = listOf(row.members).filter((member) => !gone.has(memberId(member)));
    if (kept.length < listOf(row.members).length) losing.set(row, kept);
  }
  return losing;
}

/** An interface goes with its last member. */
export function withoutMembers(study: Study, gone: ReadonlySet<string>): Study {
  const losing = interfacesLosing(study, gone);
  if (losing.size === 0) return study;
  const rows = rowsOf(study, "interfaces").flatMap((row) => {
    const members = losing.get(row);
    return !members ? [row] : members.length > 0 ? [{ ...row, members }] : [];
  });
  return withRows(study, "interfaces", rows);
}
