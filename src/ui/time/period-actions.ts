import {
  addLevels,
  addRows,
  consequencesOfDeletingLevels,
  deleteElements,
  deleteLevels,
  duplicateElements,
  duplicateLevels,
  idText,
  moveLevel,
  movePeriod,
  scopeLevels,
  someOf,
} from "../../study/edits/index.ts";
import { periodRows, type PeriodRow } from "../../study/edits/period-rows.ts";
import type { Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { levelName } from "./level-labels.ts";

/** An edit of the scope, and the row to go to after it. */
export interface PeriodAction {
  label: string;
  study: Study;
  row: number;
}

const levelIndexes = (chosen: readonly PeriodRow[]): number[] =>
  chosen.flatMap(({ level }) => level?.index ?? []);
const firstRowOf = (study: Study, periodRow: number): number =>
  periodRows(study).findIndex((row) => row.periodRow === periodRow);
const periodRefs = (chosen: readonly PeriodRow[]): { table: "periods"; id: string; row: number }[] =>
  chosen.map(({ period, periodRow }) => ({ table: "periods", id: idText(period.id), row: periodRow }));

export function addPeriodAction(study: Study): PeriodAction {
  return { label: "Add a period", study: addRows(study, "periods", 1), row: periodRows(study).length };
}

export function addLevelAction(study: Study, { periodRow }: PeriodRow): PeriodAction {
  const next = addLevels(study, periodRow);
  return {
    label: "Add a level",
    study: next,
    row: periodRows(next).findLastIndex((row) => row.periodRow === periodRow),
  };
}

export function duplicateLevelsAction(study: Study, chosen: readonly PeriodRow[], row: number): PeriodAction {
  return {
    label: `Duplicate ${counted(chosen.length, "level")}`,
    study: duplicateLevels(study, levelIndexes(chosen)),
    row: row + 1,
  };
}

export function duplicatePeriodAction(study: Study, chosen: PeriodRow): PeriodAction {
  const next = duplicateElements(study, periodRefs([chosen])).study;
  return {
    label: `Duplicate period ${idText(chosen.period.id)}`,
    study: next,
    row: firstRowOf(next, chosen.periodRow + 1),
  };
}

export function movePeriodAction(study: Study, { periodRow }: PeriodRow, step: -1 | 1): PeriodAction {
  const next = movePeriod(study, periodRow, step);
  return {
    label: "Move a period",
    study: next,
    row: firstRowOf(next, next === study ? periodRow : periodRow + step),
  };
}

export function moveLevelAction(study: Study, { level }: PeriodRow, row: number, step: -1 | 1): PeriodAction {
  const next = level ? moveLevel(study, level.index, step) : study;
  return { label: "Move a level", study: next, row: next === study ? row : row + step };
}

export interface Deletion extends PeriodAction {
  subject: string;
  consequences: string[];
}

/** The deletion of rows, or nothing where it would leave the study with no level. */
export function deletionOf(study: Study, chosen: readonly PeriodRow[], row: number): Deletion | undefined {
  const indexes = levelIndexes(chosen);
  if (indexes.length > 0 && indexes.length === scopeLevels(study).length) return undefined;
  const emptyPeriods = periodRefs(chosen.filter(({ level }) => !level));
  const next = deleteElements(deleteLevels(study, indexes), emptyPeriods);
  const names = chosen.map(({ period, level }) => (level ? levelName(level) : idText(period.id)));
  const subject = names.length > 3 ? counted(names.length, "level") : someOf(names);
  return {
    label: `Delete ${subject}`,
    subject,
    consequences: consequencesOfDeletingLevels(study, indexes),
    study: next,
    row: Math.min(row, periodRows(next).length - 1),
  };
}
