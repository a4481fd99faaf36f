/** Making interfaces. A new one has no limits yet. As with any edit, `versionAfterEdit` raises the version. */
import { BRANCH_TABLES } from "../catalogue.ts";
import type { InterfaceMember, Study } from "../types.ts";
import { addElement } from "./add.ts";
import { setField } from "./fields.ts";
import { copyId, takenIds } from "./ids.ts";
import { branchRef, factorOf, memberId } from "./members.ts";
import { areasOfBuses, orientations } from "./orient.ts";
import { findRow, idText, listOf, rowsOf, type Row, type RowRef } from "./rows.ts";

export interface NewInterface {
  study: Study;
  id: string;
}

const memberOf = ({ id }: Row, sign: number): InterfaceMember =>
  sign > 0 ? { id: idText(id) } : { id: idText(id), factor: -1 };

function branchesWith(study: Study, ids: readonly string[]): Row[] {
  return [...new Set(ids)].flatMap((id) => {
    const ref = branchRef(study, id);
    return ref ? [findRow(study, ref)!] : [];
  });
}

function withInterface(study: Study, fields: Row): NewInterface {
  const added = addElement(study, "interfaces", fields);
  return { study: added.study, id: added.ref.id };
}

/** An interface of the circuits and links among `ids`, which all point the same way across the cut. */
export function interfaceFromBranches(study: Study, ids: readonly string[]): NewInterface {
  const branches = branchesWith(study, ids);
  const signs = orientations(study, branches);
  return withInterface(study, { members: branches.map((branch, at) => memberOf(branch, signs[at])) });
}

/** Adds a circuit or a link to an interface, pointing the same way as the members that it has. */
export function addMember(study: Study, target: RowRef, id: string): Study {
  const members = listOf(findRow(study, target)?.members);
  const [branch] = branchesWith(study, [id]);
  if (!branch || members.some((member) => memberId(member) === id)) return study;
  const factors = new Map(members.map((member) => [memberId(member), factorOf(member)]));
  const others = branchesWith(study, [...factors.keys()]);
  const signs = orientations(study, [...others, branch]);
  const agreement = others.reduce((sum, other, at) => sum + signs[at] * factors.get(idText(other.id))!, 0);
  const sign = signs[others.length] * (agreement < 0 ? -1 : 1);
  return setField(study, target, "members", [...members, memberOf(branch, sign)]);
}

/** The areas that the buses name, in the order of their first bus. */
export function areaNames(study: Study): string[] {
  return [...new Set(areasOfBuses(study).values())];
}

/** The ties from one area to another. Without one of the two, that side is all the other buses. */
export function membersBetweenAreas(study: Study, fromArea?: string, toArea?: string): InterfaceMember[] {
  if (fromArea === toArea) return [];
  const areas = areasOfBuses(study);
  const crosses = (from: unknown, to: unknown): boolean => {
    const [start, end] = [areas.get(idText(from)), areas.get(idText(to))];
    return start !== end && start === (fromArea ?? start) && end === (toArea ?? end);
  };
  return BRANCH_TABLES.flatMap((table) => rowsOf(study, table)).flatMap((branch) =>
    crosses(branch.from, branch.to)
      ? memberOf(branch, 1)
      : crosses(branch.to, branch.from)
        ? memberOf(branch, -1)
        : [],
  );
}

/** An interface of `membersBetweenAreas`, named after the areas. Its flow is positive from `fromArea`. */
export function interfaceBetweenAreas(study: Study, fromArea?: string, toArea?: string): NewInterface {
  const name =
    fromArea === undefined
      ? `Into ${toArea}`
      : toArea === undefined
        ? `Out of ${fromArea}`
        : `${fromArea} to ${toArea}`;
  const taken = takenIds(study, "interfaces");
  return withInterface(study, {
    id: taken.has(name) ? copyId(taken, name) : name,
    members: membersBetweenAreas(study, fromArea, toArea),
  });
}
