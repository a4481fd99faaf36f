import { useMemo } from "react";
import { CATALOGUE, fieldOf, valueAt } from "../../study/catalogue.ts";
import { withDailyCycles } from "../../study/edits/cycles.ts";
import { setCells } from "../../study/edits/index.ts";
import type { Problem } from "../../study/problems.ts";
import type { Study } from "../../study/types.ts";
import { laterValues, type LaterValue } from "../../study/version.ts";
import { isSetting, pageOfSetting, withSetting } from "../settings/study-settings.ts";
import { useLevel } from "../store/level.ts";
import { useRun } from "../store/run.ts";
import { select } from "../store/selection.ts";
import { edit, useStudy } from "../store/study.ts";
import { showCell, showSettings, showTab } from "../store/view.ts";
import { showProfiles, showYears } from "../time/years-view.ts";

/** The study's own problems, then what the solver had to say of the shown level and of a run that is up to date. */
export function useProblems(): Problem[] {
  const problems = useStudy((state) => state.problems);
  const ofLevel = useLevel((state) => state.result?.warnings);
  const ofRun = useRun((state) => (state.stale || state.running ? undefined : state.result?.warnings));
  return useMemo(() => {
    const said = new Set(problems.map(({ message }) => message));
    const others = [...new Set([...(ofLevel ?? []), ...(ofRun ?? [])])].filter(
      (message) => !said.has(message),
    );
    return [...problems, ...others.map((message): Problem => ({ severity: "warning", message }))];
  }, [problems, ofLevel, ofRun]);
}

/** Where a problem can be mended, if there is one place. */
export function placeOf({ table, row, id, field }: Problem): { label: string; show: () => void } | null {
  if (table) {
    const show = (): void => {
      if (id !== undefined) select([{ table, id }]);
      if (row === undefined) showTab(table);
      else showCell({ table, row, field });
    };
    return { label: CATALOGUE[table].label, show };
  }
  if (field?.startsWith("profiles")) return { label: "Profiles", show: showProfiles };
  if (field?.startsWith("years.")) {
    const [, profile] = /^years\.profiles\.(.*)/s.exec(field) ?? [];
    return { label: "Weather years", show: () => showYears(profile) };
  }
  if (field && isSetting(field.split(".")[0]))
    return { label: "Settings", show: () => showSettings(pageOfSetting(field)) };
  return null;
}

const TOP_LEVEL = new Set(["format", "version", "profiles", ...Object.keys(CATALOGUE)]);

/** The value of a later version that a problem is about, if it is about one. */
export function strayOf({ severity, table, field }: Problem, study: Study): LaterValue | undefined {
  if (field === undefined) return undefined;
  return laterValues(study).find(
    (later) =>
      later.table === table && later.field === field && (severity === "error") === (later.varies ?? false),
  );
}

export function raiseVersion({ since }: LaterValue): void {
  edit(`Set the version to ${since}`, (study) => ({ ...study, version: since }));
}

/** The cure for levels that are too long for the stores, where it changes anything. */
export function dailyCyclesFor(problem: Problem, study: Study): (() => void) | null {
  const { severity, table, field } = problem;
  const isAboutCycles = severity === "warning" && table === "periods" && field === "cycles";
  if (!isAboutCycles || strayOf(problem, study) || withDailyCycles(study) === study) return null;
  return () => edit("Repeat each period's levels daily", withDailyCycles);
}

/** An unknown field has no cell, so this is the one way to be rid of it. */
export function removalOf(problem: Problem, study: Study): (() => void) | null {
  const { severity, table, row, field } = problem;
  if (severity === "error" || field === undefined) return null;
  const label = `Remove the field ${field}`;
  if (!table) {
    const isKnown = (isSetting(field) || TOP_LEVEL.has(field.split(".")[0])) && !strayOf(problem, study);
    return !isKnown && valueAt(study, field) !== undefined
      ? () => edit(label, (now) => withSetting(now, field, undefined))
      : null;
  }
  const rows = study[table] ?? [];
  const isKnown = fieldOf(table, field) && !strayOf(problem, study);
  if (row === undefined || isKnown || valueAt(rows[row] ?? {}, field) === undefined) return null;
  const changes = (): { row: number; field: string; value: undefined }[] =>
    rows.map((_, row) => ({ row, field, value: undefined }));
  return () => edit(label, (now) => setCells(now, table, changes()));
}
