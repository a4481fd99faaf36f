import { idText, rowsOf } from "../../study/edits/index.ts";
import type { ElementRef, Study, TableName } from "../../study/types.ts";
import { usePlans } from "./plans.ts";
import { useRun } from "./run.ts";
import { select, useSelection } from "./selection.ts";
import { useStudy } from "./study.ts";
import { setMode, showSideTab, useView } from "./view.ts";

/** The selection without what an edit or an undo has deleted, and with what it has renamed under its new id. */
function followed(selection: ElementRef[], now: Study, before: Study): ElementRef[] {
  const idsOf = (study: Study, table: TableName): string[] =>
    rowsOf(study, table).map((row) => idText(row.id));
  const fates = new Map<TableName, Map<string, string | null>>();
  for (const table of new Set(selection.map((element) => element.table))) {
    if (now[table] === before[table]) continue;
    const [was, is] = [idsOf(before, table), idsOf(now, table)];
    const kept = new Set(is);
    const fateOf = (id: string, row: number): string | null =>
      kept.has(id) ? id : was.length === is.length ? is[row] : null;
    fates.set(table, new Map(was.map((id, row) => [id, fateOf(id, row)])));
  }
  return selection.flatMap(({ table, id }) => {
    const fate = fates.get(table)?.get(id);
    return fate === null ? [] : [{ table, id: fate ?? id }];
  });
}

/** Leaves a mode that has nothing to show, or whose results an edit has just put out of date. */
function leaveModeWhenSpent(mode: "means" | "difference", store: typeof useRun | typeof usePlans): void {
  store.subscribe((now, before) => {
    const isSpent =
      (!now.running && !now.result?.samples) || (now.stale && !before.stale && now.result === before.result);
    if (isSpent && useView.getState().mode === mode) setMode("level");
  });
}

/** Keeps the selection, the side pane and the mode true to the study and its results. */
export function keepViewInStep(): void {
  useStudy.subscribe((now, before) => {
    if (now.study !== before.study)
      select(followed(useSelection.getState().selection, now.study, before.study));
  });
  useSelection.subscribe(({ selection }) => {
    if (selection.length > 0) showSideTab("inspector");
  });
  leaveModeWhenSpent("means", useRun);
  leaveModeWhenSpent("difference", usePlans);
}
