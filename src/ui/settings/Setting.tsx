import type { ReactElement } from "react";
import { unitOf } from "../../study/catalogue.ts";
import { Checkbox } from "../common/Checkbox.tsx";
import { NumberField } from "../common/NumberField.tsx";
import { Select } from "../common/Select.tsx";
import { TextField } from "../common/TextField.tsx";
import { useStudy } from "../store/study.ts";
import { changeSetting, fieldOfSetting, useSetting } from "./study-settings.ts";

interface SettingProps {
  path: string;
  /** What to call each value of a choice. */
  labels?: Record<string, string>;
  help?: string;
  /** It has no effect under the other settings. It stays editable while it holds an error. */
  idle?: boolean;
  rows?: number;
  /** For a count, whose field has none. */
  unit?: string;
  /** A fraction that is shown and typed in per cent. */
  percent?: boolean;
}

/** The control for one setting of the study, drawn from the catalogue. */
export function Setting({ path, labels, help, idle, rows, unit, percent }: SettingProps): ReactElement {
  const field = fieldOfSetting(path);
  const { value, error } = useSetting(path);
  const currency = useStudy(({ study }) => (typeof study.currency === "string" ? study.currency : undefined));
  const shared = { label: field.label, help: help ?? field.help, error, disabled: idle && !error };
  const change = (next: unknown): void => changeSetting(path, next);

  switch (field.kind) {
    case "boolean":
      return (
        <div className="field">
          <Checkbox label={field.label} checked={value === true} onChange={change} />
          <p className={error ? "field-error" : "field-help"}>{error ?? shared.help}</p>
        </div>
      );
    case "choice": {
      const options = (field.choices ?? []).map((choice) => ({
        value: choice,
        label: labels?.[choice] ?? choice,
      }));
      return <Select {...shared} options={options} value={value as string} onChange={change} />;
    }
    case "text": {
      const text = typeof value === "string" ? value : JSON.stringify(value);
      return (
        <TextField {...shared} rows={rows} value={text} onCommit={(typed) => change(typed || undefined)} />
      );
    }
    default:
      return (
        <NumberField
          {...shared}
          unit={unit ?? unitOf(field, currency)}
          percent={percent}
          placeholder={field.default === undefined ? "none" : undefined}
          integer={field.kind === "integer"}
          value={value as number | undefined}
          onCommit={change}
          onClear={() => change(undefined)}
        />
      );
  }
}
