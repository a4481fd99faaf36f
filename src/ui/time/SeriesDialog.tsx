import { useMemo, useRef, useState, type ReactElement } from "react";
import { valueAt, type Field } from "../../study/catalogue.ts";
import {
  findRow,
  isRecord,
  listOf,
  profileValues,
  setField,
  usersOfProfile,
  type CellChange,
} from "../../study/edits/index.ts";
import { meanOf, withValues } from "../../study/edits/series-forms.ts";
import { counted } from "../../study/values.ts";
import { Button } from "../common/Button.tsx";
import { Dialog } from "../common/Dialog.tsx";
import { Notice } from "../common/Notice.tsx";
import { Segmented } from "../common/Segmented.tsx";
import { edit, useStudy } from "../store/study.ts";
import type { SheetColumn } from "../tables/sheet/model.ts";
import { Sheet, type SheetHandle } from "../tables/sheet/Sheet.tsx";
import { shortNumber, valueView } from "../tables/value-view.ts";
import { fieldColumn } from "./columns.ts";
import { levelSheet, profileColumn, writeProfiles } from "./level-sheet.ts";
import { SeriesChart } from "./SeriesChart.tsx";
import { SeriesFields } from "./SeriesFields.tsx";
import "./time.css";
import { useSeries, type EditedSeries, type SeriesProps } from "./use-series.ts";

const FORMS = [
  {
    value: "constant",
    label: "Constant",
    hint: "The same in every level. A series that varies becomes its mean.",
  },
  { value: "list", label: "One value per level", hint: "Starts from the present values." },
  { value: "profile", label: "Base × profile", hint: "Starts with a new profile of the present shape." },
] as const;

function valuesColumn({ spec, unit, series, form, curves }: EditedSeries): SheetColumn {
  const field: Field = { ...spec, kind: "number", required: true, unlimited: undefined };
  const value = (row: number): unknown => (form === "list" ? listOf(series)[row] : curves[0].values[row]);
  const view: SheetColumn["view"] = (row) => valueView(field, value(row), undefined);
  const column = fieldColumn(":values", field, value, { unit, width: 110, view });
  return form === "profile" ? { ...column, field: undefined, result: "fresh" } : column;
}

/** The full editor of one series: its form, its chart, and its value in each level. */
export function SeriesDialog({
  element,
  field,
  onClose,
}: SeriesProps & { onClose: () => void }): ReactElement {
  const study = useStudy((state) => state.study);
  const edited = useSeries({ element, field });
  const { spec, title, unit, series, fallback, form, levels, curves, problem } = edited;
  const [rows, setRows] = useState<number[]>([]);
  const selected = useMemo(() => new Set(rows), [rows]);
  const sheet = useRef<SheetHandle>(null);

  const profile =
    isRecord(series) && profileValues(study, series.profile) ? String(series.profile) : undefined;
  const others = profile === undefined ? 0 : usersOfProfile(study, profile).length - 1;
  // Typing one level's value into a constant makes it a list.
  const writeValues = (label: string, changes: readonly CellChange[]): void =>
    edit(label, (before) => {
      const held = valueAt(findRow(before, element) ?? {}, field);
      const list = Array.isArray(held) ? held : curves[0].values.map((value) => value ?? 0);
      return changes.length === 0
        ? before
        : setField(before, element, field, withValues(before, list, changes));
    });
  const model =
    profile === undefined
      ? levelSheet(study, title, [valuesColumn(edited)], writeValues)
      : levelSheet(study, title, [profileColumn(study, profile), valuesColumn(edited)], writeProfiles);

  const done = (
    <Button variant="primary" onClick={onClose}>
      Done
    </Button>
  );
  // Any other form would start from 0 MW, which is the opposite of no limit.
  if (spec.unlimited === "absent" && (series ?? fallback) === undefined)
    return (
      <Dialog title={title} onClose={onClose} footer={done}>
        <p className="muted">There is no limit yet. Type one and press Enter, then let it vary.</p>
        <SeriesFields edited={edited} />
      </Dialog>
    );
  return (
    <Dialog wide title={title} onClose={onClose} footer={done}>
      <Segmented label="Form" options={FORMS} value={form} onChange={edited.setForm} />
      {form === "list" && problem && <Notice tone={problem.severity}>{problem.message}</Notice>}
      {others > 0 && (
        <Notice tone="info">
          The profile “{profile}” also shapes {counted(others, "other series", "other series")}.
        </Notice>
      )}
      <div className="series-dialog">
        <div className="stack">
          {form !== "list" && <SeriesFields edited={edited} />}
          <SeriesChart
            title={`${title} by level`}
            unit={unit}
            levels={levels}
            curves={curves}
            marked={rows.at(0)}
            height="fill"
            onPick={(level) =>
              sheet.current?.focusRows([level], model.columns.find((column) => column.field)?.key)
            }
          />
          <p className="muted">
            Mean over the scope, weighted by hours: {shortNumber(meanOf(study, curves[0].values), 5)} {unit}
          </p>
        </div>
        <Sheet ref={sheet} model={model} selected={selected} onSelect={setRows} />
      </div>
    </Dialog>
  );
}
