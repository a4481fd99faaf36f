import type { ReactElement } from "react";
import { CATALOGUE, defaultOf, unitOf, valueAt, type Field } from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import {
  fieldText,
  idText,
  isRecord,
  parseField,
  setField,
  whyNotId,
  type Row,
} from "../../study/edits/index.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { Field as Labelled } from "../common/Field.tsx";
import { Select } from "../common/Select.tsx";
import { TextField } from "../common/TextField.tsx";
import { subjectOf } from "../diagram/editing/commands.ts";
import { labelOf } from "../diagram/model/network.ts";
import { withShownPositions } from "../diagram/shown-positions.ts";
import { edit } from "../store/study.ts";

interface FieldEditorProps {
  study: Study;
  field: Field;
  /** One or several, which all get what is typed. */
  elements: ElementRef[];
  rows: Row[];
  error?: string;
}

/** With more elements than this, a list is slower to search than the id is to type. */
export const MOST_OPTIONS = 600;

const EXAMPLES: Partial<Record<Field["kind"], string>> = { list: "as 35 above 100", periods: "none" };

/** A position needs both of its numbers, so the other comes from where the bus is drawn. */
function withCoordinate(study: Study, element: ElementRef, name: string, value: unknown): Study {
  if (value === undefined) return setField(study, element, "position", undefined);
  const fixed = withShownPositions(study);
  const { position } = fixed.buses.find(({ id }) => idText(id) === element.id) ?? {};
  const whole = setField(fixed, element, "position", isRecord(position) ? position : { x: 0, y: 0 });
  return setField(whole, element, name, value);
}

function placeholderOf({ study, field, elements, rows }: FieldEditorProps): string {
  const inForce = defaultOf(field, rows[0], CATALOGUE[elements[0].table].fields, study);
  if (field.name.startsWith("position.")) return "automatic";
  if (field.inherits && rows.length > 1) return "default";
  return (
    fieldText(field, inForce) || (field.unlimited === "absent" ? "unlimited" : (EXAMPLES[field.kind] ?? ""))
  );
}

function Control(props: FieldEditorProps): ReactElement {
  const { study, field, elements, rows, error } = props;
  const currency = currencyOf(study);
  const texts = rows.map((row) => fieldText(field, valueAt(row, field.name)));
  const mixed = texts.some((text) => text !== texts[0]);
  const shared = { label: field.label, error };
  const set = (value: unknown): void =>
    edit(`Set ${field.label.toLowerCase()} of ${subjectOf(elements)}`, (now) =>
      field.name.startsWith("position.")
        ? withCoordinate(now, elements[0], field.name, value)
        : setField(now, elements, field.name, value),
    );

  if (field.kind === "boolean") {
    const values = rows.map((row) => (valueAt(row, field.name) ?? field.default) === true);
    return (
      <Labelled {...shared}>
        {({ className: _className, ...control }) => (
          <input
            {...control}
            type="checkbox"
            ref={(box) => void (box && (box.indeterminate = values.includes(!values[0])))}
            checked={values.every(Boolean)}
            onChange={({ target }) => set(target.checked === field.default ? undefined : target.checked)}
          />
        )}
      </Labelled>
    );
  }
  if (field.kind === "bus" && study.buses.length <= MOST_OPTIONS) {
    const labels = new Map(study.buses.map((bus) => [idText(bus.id), labelOf({ ...bus })]));
    const options = [...labels].map(([value, label]) => ({
      value,
      label: label === value ? value : `${value} (${label})`,
    }));
    return <Select {...shared} options={options} value={mixed ? "" : texts[0]} onChange={set} />;
  }
  const commit = (text: string): string | void => {
    const parsed = parseField(field, text, { currency });
    if ("error" in parsed) return parsed.error;
    const [{ table, id }] = elements;
    return (field.kind === "id" && whyNotId(study, table, String(parsed.value), id)) || set(parsed.value);
  };
  return (
    <TextField
      {...shared}
      unit={unitOf(field, currency)}
      value={mixed ? "" : texts[0]}
      placeholder={mixed ? "several" : placeholderOf(props)}
      onCommit={commit}
    />
  );
}

/** Any field of the catalogue, typed as it is in the tables. An empty one takes its default, which shows in grey. */
export function FieldEditor(props: FieldEditorProps): ReactElement {
  return (
    <div title={props.field.help}>
      <Control {...props} />
    </div>
  );
}
