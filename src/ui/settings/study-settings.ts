import { STUDY_FIELDS, valueAt, type Field } from "../../study/catalogue.ts";
import { withField, type Row } from "../../study/edits/rows.ts";
import type { LossModel, Study } from "../../study/types.ts";
import { isInVersion } from "../../study/version.ts";
import { edit, useStudy } from "../store/study.ts";
import type { SettingsPage } from "../store/view.ts";

const SETTINGS = new Map<string, Field>(
  STUDY_FIELDS.flatMap((outer) =>
    outer.kind === "group"
      ? (outer.fields ?? []).map((inner): [string, Field] => [`${outer.name}.${inner.name}`, inner])
      : [[outer.name, outer]],
  ),
);

export const LOSS_MODEL_LABELS: Record<LossModel, string> = {
  none: "No losses",
  cosine: "Cosine (exact)",
  quadratic: "Quadratic",
  "mixed-binary": "Mixed-binary",
  variables: "Variables",
  inequalities: "Inequalities",
};

/** A setting is named by its dotted path in the study, such as `losses.segments`. */
export function fieldOfSetting(path: string): Field {
  return SETTINGS.get(path)!;
}

export function isSetting(path: string): boolean {
  return SETTINGS.has(path) || STUDY_FIELDS.some(({ name }) => name === path);
}

export function pageOfSetting(path: string): SettingsPage {
  return (["penalties", "losses", "sampling"] as const).find((page) => path.startsWith(page)) ?? "study";
}

function isStray(study: Study, path: string): boolean {
  return !isInVersion(fieldOfSetting(path), study.version) && valueAt(study, path) !== undefined;
}

/** Its value in force, which may be of any kind in a study with errors, and the error that names it. */
export function useSetting(path: string): { value: unknown; error: string | undefined } {
  const given = useStudy(({ study }) => (isStray(study, path) ? undefined : valueAt(study, path)));
  const error = useStudy(
    ({ problems }) =>
      problems.find(({ severity, table, field }) => severity === "error" && !table && field?.startsWith(path))
        ?.message,
  );
  return { value: given === undefined ? fieldOfSetting(path).default : given, error };
}

export function withSetting(study: Study, path: string, value: unknown): Study {
  return withField(study as unknown as Row, path, value) as unknown as Study;
}

/** `undefined` restores the default. */
export function changeSetting(path: string, value: unknown): void {
  const { label, since, default: usual } = fieldOfSetting(path);
  const { study, past } = useStudy.getState();
  const merge = isStray(study, path) ? `${path} ${past.length}` : undefined;
  const set = (to: unknown): void =>
    edit(`Set ${label.toLowerCase()}`, (now) => withSetting(now, path, to), { merge });
  // A stray goes first, or choosing its very value would be no edit, and leave the version as it is.
  if (merge) set(undefined);
  // A later field at its default is left out, so that earlier releases open the study again.
  set(since && value === usual ? undefined : value);
}
