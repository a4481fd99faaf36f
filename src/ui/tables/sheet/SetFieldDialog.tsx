import { useState, type ReactElement } from "react";
import { field as catalogueField } from "../../../study/fields/field.ts";
import { parseField, scaled } from "../../../study/edits/index.ts";
import { counted } from "../../../study/values.ts";
import { ActionDialog } from "../../common/Dialog.tsx";
import { Field } from "../../common/Field.tsx";
import { Select } from "../../common/Select.tsx";
import type { SheetState } from "./context.ts";
import type { SheetColumn } from "./model.ts";
import { describeCells, readTyped, typeInto } from "./range-edits.ts";

const FACTOR = catalogueField(
  "factor",
  "Factor",
  "number",
  "Such as 1.05 or 105%. A series is scaled in every level.",
  { required: true },
);

const OPERATIONS = [
  { value: "set", label: "Set to a value" },
  { value: "multiply", label: "Multiply by a factor" },
] as const;

export function settableColumns(columns: readonly SheetColumn[]): SheetColumn[] {
  return columns.filter(({ field }) => field && field.kind !== "id");
}

export function SetFieldDialog({ sheet, onClose }: { sheet: SheetState; onClose: () => void }): ReactElement {
  const { model, order, selected, cursor, say } = sheet;
  const columns = settableColumns(model.columns);
  const chosenRows = order.filter((row) => selected.has(row));
  const [key, setKey] = useState(model.columns[cursor.active?.idx ?? 0].key);
  const [scope, setScope] = useState(chosenRows.length > 1 ? "selected" : "shown");
  const [operation, setOperation] = useState<"set" | "multiply">("set");
  const [text, setText] = useState("");
  const [error, setError] = useState<string>();

  const column = columns.find((other) => other.key === key) ?? columns[0];
  const rows = scope === "selected" ? chosenRows : order;
  const scalable = column.field?.kind === "number" || column.field?.kind === "series";
  const multiplies = scalable && operation === "multiply";
  const many = (count: number): string => counted(count, model.singular, model.plural);
  const scopes = [
    ...(chosenRows.length > 0
      ? [{ value: "selected", label: `The ${many(chosenRows.length)} selected` }]
      : []),
    { value: "shown", label: `All ${many(order.length)}${order.length < model.rowCount ? " shown" : ""}` },
  ];

  const multiply = (factor: number): void => {
    const what = describeCells(model, rows, [column]);
    // A default that is a number is scaled too, unless it is a zero that would only be spelled out.
    const current = (row: number): unknown =>
      column.value(row) === undefined ? column.sortValue?.(row) || undefined : column.value(row);
    const finite = rows.filter((row) => current(row) !== Infinity);
    model.write(
      `Multiply ${what}`,
      finite.map((row) => ({ row, field: column.key, value: scaled(current(row), factor) })),
    );
    say({ text: `Multiplied ${what} by ${factor}.` });
  };
  const apply = (): void => {
    const parsed = multiplies ? parseField(FACTOR, text) : readTyped(model, rows, column, text);
    if ("error" in parsed) return setError(parsed.error);
    if (multiplies) multiply(Number(parsed.value));
    else say(typeInto(model, rows, column, text));
    onClose();
  };

  return (
    <ActionDialog title="Set a field for many rows" onClose={onClose} action="Apply" onAction={apply}>
      <Select label="Rows" options={scopes} value={scope} onChange={setScope} />
      <Select
        label="Field"
        options={columns.map(({ key, label }) => ({ value: key, label }))}
        value={column.key}
        onChange={setKey}
      />
      <Select
        label="Change"
        options={OPERATIONS}
        value={multiplies ? "multiply" : "set"}
        disabled={!scalable}
        onChange={setOperation}
      />
      <Field
        label={multiplies ? FACTOR.label : "Value"}
        unit={multiplies ? undefined : column.unit}
        help={
          multiplies
            ? FACTOR.help
            : `${column.help}${column.field?.required ? "" : " Leave it empty for the default."}`
        }
        error={error}
      >
        {(control) => (
          <input
            {...control}
            autoFocus
            autoComplete="off"
            value={text}
            onChange={(event) => {
              setText(event.target.value);
              setError(undefined);
            }}
          />
        )}
      </Field>
    </ActionDialog>
  );
}
