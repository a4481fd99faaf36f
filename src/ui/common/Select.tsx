import { type ReactElement, useLayoutEffect, useRef } from "react";
import { flushSync } from "react-dom";
import { commitFocusedField } from "./commit-field.ts";
import { Field, type FieldProps } from "./Field.tsx";

interface SelectProps<Value extends string> extends FieldProps {
  options: readonly { value: Value; label: string }[];
  value: Value;
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({
  options,
  value,
  onChange,
  ...field
}: SelectProps<Value>): ReactElement {
  const latestOnChange = useRef(onChange);
  useLayoutEffect(() => {
    latestOnChange.current = onChange;
  });
  // A study with errors can hold a value that is none of the choices, and must not seem to hold the first.
  const known = options.some((option) => option.value === value);
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          value={known ? value : ""}
          onChange={(event) => {
            const chosen = event.target.value as Value;
            // A choice can be made without taking the focus, and must not overtake what was typed before it.
            // Rendering in between gives a handler that has seen the typed value.
            flushSync(commitFocusedField);
            latestOnChange.current(chosen);
          }}
        >
          {!known && (
            <option value="" disabled>
              {value ? JSON.stringify(value) : "Choose…"}
            </option>
          )}
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
