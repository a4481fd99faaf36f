import { BRANCH_TABLES, BUS_FIELDS_OF, CATALOGUE, ELEMENT_TABLES, EQUIPMENT_TABLES } from "../catalogue.ts";
import { formatPlain } from "../number-format.ts";
import type { ElementTable, Study } from "../types.ts";
import { counted } from "../values.ts";
import { deletePeriods, periodsEmptiedBy, vanishingIds } from "./levels.ts";
import { maintenanceOf } from "./maintenance.ts";
import { interfacesLosing, withoutMembers } from "./members.ts";
import { idText, rowIndexes, rowsOf, withRows, type RowRef } from "./rows.ts";
import { scopeLevels } from "./scope.ts";
import { allSeries, profileNames } from "./series.ts";

const NAMES_SHOWN = 8;

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[]): string {
  const more = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${formatPlain(more)} more` : "");
}

/** The rows of a table that stand at one of the buses that go. */
function rowsAtBuses(study: Study, table: ElementTable, buses: ReadonlySet<string>): number[] {
  if (buses.size === 0) return [];
  return rowsOf(study, table).flatMap((element, row) =>
    BUS_FIELDS_OF[table].some((field) => buses.has(idText(element[field]))) ? row : [],
  );
}

function vanishingBuses(study: Study, refs: readonly RowRef[]): Set<string> {
  return vanishingIds(study, "buses", rowIndexes(study, "buses", refs));
}

function withoutElements(study: Study, refs: readonly RowRef[]): Study {
  const buses = vanishingBuses(study, refs);
  return ELEMENT_TABLES.reduce((next, table) => {
    const gone = new Set([...rowIndexes(study, table, refs), ...rowsAtBuses(study, table, buses)]);
    return gone.size === 0
      ? next
      : withRows(
          next,
          table,
          rowsOf(study, table).filter((_, row) => !gone.has(row)),
        );
  }, study);
}

function vanishedBranches(before: Study, after: Study): Set<string> {
  const [had, has] = [before, after].map(
    (study) => new Set(BRANCH_TABLES.flatMap((table) => rowsOf(study, table).map(({ id }) => idText(id)))),
  );
  return new Set([...had].filter((id) => !has.has(id)));
}

/**
 * Deletes elements and periods. A bus takes its circuits, links, units and stores with it, and a circuit or a link
 * leaves its interfaces.
 */
export function deleteElements(study: Study, refs: readonly RowRef[]): Study {
  const smaller = withoutElements(study, refs);
  return deletePeriods(
    withoutMembers(smaller, vanishedBranches(study, smaller)),
    rowIndexes(study, "periods", refs),
  );
}

function lostValues(study: Study, levels: number): string[] {
  const lists = allSeries(study).filter(({ series }) => Array.isArray(series)).length;
  const profiles = profileNames(study).length;
  const years = rowsOf(study, "years").length;
  const inYears = years > 0 ? `, in ${counted(years, "weather year")} too` : "";
  const holders = [
    lists > 0 && counted(lists, "list"),
    profiles > 0 && counted(profiles, "profile") + inYears,
  ].filter(Boolean);
  return levels > 0 && holders.length > 0
    ? [`${counted(levels, "value")} in each series: ${holders.join(" and ")}`]
    : [];
}

function lostMaintenance(study: Study, periodRows: readonly number[]): string[] {
  const periods = vanishingIds(study, "periods", periodRows);
  const ids = EQUIPMENT_TABLES.flatMap((table) => rowsOf(study, table))
    .filter((element) => maintenanceOf(element).some((period) => periods.has(period)))
    .map((element) => idText(element.id));
  return ids.length > 0 ? [`The maintenance planned then for ${someOf(ids)}`] : [];
}

function listed(noun: string, ids: readonly string[]): string[] {
  return ids.length > 0 ? [`${counted(ids.length, noun)}: ${someOf(ids)}`] : [];
}

function lostMembers(study: Study, refs: readonly RowRef[]): string[] {
  const smaller = withoutElements(study, refs);
  const losing = [...interfacesLosing(smaller, vanishedBranches(study, smaller))];
  const [emptied, thinned] = [true, false].map((isEmptied) =>
    losing.filter(([, kept]) => (kept.length === 0) === isEmptied).map(([{ id }]) => idText(id)),
  );
  return [
    ...listed("interface", thinned).map((line) => `Members of ${line}`),
    ...listed("interface", emptied).map((line) => `${line} (no member would be left)`),
  ];
}

/** What goes with these elements, one line for each kind, such as `2 circuits: L12, L13`. Empty if nothing does. */
export function consequencesOfDeleting(study: Study, refs: readonly RowRef[]): string[] {
  const buses = vanishingBuses(study, refs);
  const equipment = ELEMENT_TABLES.flatMap((table) => {
    const chosen = new Set(rowIndexes(study, table, refs));
    const rows = rowsAtBuses(study, table, buses).filter((row) => !chosen.has(row));
    return listed(
      CATALOGUE[table].singular,
      rows.map((row) => idText(rowsOf(study, table)[row].id)),
    );
  });
  equipment.push(...lostMembers(study, refs));
  const periods = new Set(rowIndexes(study, "periods", refs));
  if (periods.size === 0) return equipment;
  const levels = scopeLevels(study).filter(({ periodRow }) => periods.has(periodRow));
  return [
    ...equipment,
    ...listed(
      "level",
      levels.map(({ id }) => id),
    ),
    ...lostValues(study, levels.length),
    ...lostMaintenance(study, [...periods]),
  ];
}

/** What goes with these levels of the scope. */
export function consequencesOfDeletingLevels(study: Study, indexes: readonly number[]): string[] {
  const emptied = periodsEmptiedBy(study, indexes);
  return [
    ...listed(
      "period",
      emptied.map((row) => idText(rowsOf(study, "periods")[row].id)),
    ),
    ...lostValues(study, indexes.length),
    ...lostMaintenance(study, emptied),
  ];
}
