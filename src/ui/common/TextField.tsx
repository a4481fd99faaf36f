import { useState, type KeyboardEvent, type ReactElement } from "react";
import { Field, type FieldProps } from "./Field.tsx";

export interface TextFieldProps extends FieldProps {
  value: string;
  /** Called on Enter or on leaving, if the text changed. Return a message to refuse the text and keep it on show. */
  onCommit: (text: string) => string | void;
  placeholder?: string;
  /** More than one makes it a text area, where Enter starts a new line. */
  rows?: number;
  autoFocus?: boolean;
}

export function TextField(props: TextFieldProps): ReactElement {
  const { value, onCommit, placeholder, rows = 1, autoFocus, ...field } = props;
  const [typed, setTyped] = useState<{ over: string; text: string; refusal?: string } | null>(null);
  // An undo, or another selection, changes the value under a draft, which then no longer applies.
  const draft = typed?.over === value ? typed : null;

  const commit = (): void => {
    const refusal = draft && draft.text !== value ? onCommit(draft.text) : undefined;
    setTyped(draft && refusal ? { ...draft, refusal } : null);
  };
  const shared = {
    value: draft?.text ?? value,
    placeholder,
    autoFocus,
    // With nothing typed, Ctrl+Z undoes the study's last change rather than the field's.
    "data-committed": draft ? undefined : "",
    "data-typed": draft ? "" : undefined,
    onChange: ({ target }: { target: { value: string } }) => setTyped({ over: value, text: target.value }),
    onBlur: commit,
    onKeyDown: ({ key }: KeyboardEvent) => {
      if (key === "Enter" && rows === 1) commit();
      if (key === "Escape") setTyped(null);
    },
  };
  return (
    <Field {...field} error={draft?.refusal ?? field.error}>
      {(control) =>
        rows > 1 ? (
          <textarea {...control} {...shared} rows={rows} />
        ) : (
          <input {...control} {...shared} autoComplete="off" spellCheck={false} />
        )
      }
    </Field>
  );
}
