import { useCallback, useState, type ReactElement } from "react";
import { isElementTable, type TableKind } from "../../formats/study-tables/layout.ts";
import type { TableChoices } from "../../formats/study-tables/merge-table.ts";
import { profileOfTarget } from "../../formats/study-tables/year-target.ts";
import { CATALOGUE, ELEMENT_TABLES } from "../../study/catalogue.ts";
import type { Study } from "../../study/types.ts";
import { optionsOf } from "../common/options.ts";
import { Select } from "../common/Select.tsx";
import { edit, nameOf, useStudy } from "../store/study.ts";
import { showTab, showView } from "../store/view.ts";
import { showYears } from "../time/years-view.ts";
import { Account } from "./Account.tsx";
import type { ChosenFile } from "./chosen-files.ts";
import { ColumnMatches } from "./ColumnMatches.tsx";
import { EVERY_STEP, HoursToLevels } from "./HoursToLevels.tsx";
import { PreviewDialog } from "./PreviewDialog.tsx";
import { useReader, type Job } from "./reader.ts";
import type { CheckedPreview } from "./reader.worker.ts";
import { Refusal } from "./Refusal.tsx";

const KINDS: { value: TableKind; label: string }[] = [
  ...ELEMENT_TABLES.map((value) => ({ value, label: CATALOGUE[value].label })),
  { value: "series", label: "Series, by level or hour" },
  { value: "profiles", label: "Profiles" },
  { value: "years", label: "Weather years" },
  { value: "periods", label: "Periods" },
  { value: "levels", label: "Levels" },
  { value: "settings", label: "Settings" },
];
const MODES = optionsOf({ update: "Add and update by id", replace: "Replace the whole table" });

function apply(study: Study, kind: TableKind): void {
  const changesYears = kind === "series" && study.years !== useStudy.getState().study.years;
  edit(`Import ${kind}`, () => study);
  showView("network");
  if (kind === "years" || changesYears) showYears();
  else if (kind !== "settings") showTab(isElementTable(kind) || kind === "profiles" ? kind : "periods");
}

/** Brings one table into the open study, as one step that can be undone. */
export function TableDialog({ files }: { files: ChosenFile[] }): ReactElement {
  const study = useStudy((state) => state.study);
  const [choices, setChoices] = useState<TableChoices>(EVERY_STEP);
  const change = (some: TableChoices): void => setChoices({ ...choices, ...some });
  const job = useCallback<Job<CheckedPreview>>(
    (reader) => reader.table(study, files, choices),
    [study, files, choices],
  );
  const { value: preview, error, busy } = useReader(job);
  const refusal = error ?? (typeof preview?.outcome === "string" ? preview.outcome : undefined);
  const merged = refusal === undefined && typeof preview?.outcome === "object" ? preview.outcome : undefined;
  const { matches = {} } = choices;
  const match = (column: number, target: string): void => {
    // A field is read from one column, so the column that had it lets go.
    const others = Object.entries(matches).filter(
      ([, taken]) =>
        taken !== target || ["", "profile"].includes(target) || profileOfTarget(target) !== undefined,
    );
    change({ matches: { ...Object.fromEntries(others), [column]: target } });
  };
  return (
    <PreviewDialog
      title={`Import a table into ${nameOf(study)}`}
      busy={busy}
      action="Import"
      consequence="Undo takes it back."
      onAccept={preview && merged && (() => apply(merged.study, preview.kind))}
    >
      {preview && (
        <div className="import-options">
          <Select
            label="From"
            options={preview.sheets.map((label, at) => ({ value: String(at), label }))}
            value={String(choices.sheet ?? 0)}
            onChange={(sheet) => setChoices({ ...EVERY_STEP, sheet: Number(sheet) })}
          />
          <Select
            label="Into"
            options={KINDS}
            value={choices.kind ?? preview.kind}
            onChange={(kind) => change({ kind, matches: {} })}
          />
          {isElementTable(preview.kind) && (
            <Select
              label="Rows"
              options={MODES}
              value={choices.replace ? "replace" : "update"}
              onChange={(mode) => change({ replace: mode === "replace" })}
            />
          )}
        </div>
      )}
      <Refusal error={refusal} options={choices} onChange={change} />
      {preview && preview.columns.length > 0 && (
        <ColumnMatches preview={preview} matches={matches} onMatch={match} />
      )}
      {merged?.hourly && (
        <HoursToLevels report={merged.hourly} study={merged.study} chosen={choices} onChange={change} />
      )}
      {merged && <Account notes={merged} problems={preview?.problems} />}
    </PreviewDialog>
  );
}
