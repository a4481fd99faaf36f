import { useId, type ReactElement } from "react";

export interface FieldProps {
  label: string;
  /** Shows the control alone, as in a toolbar; the label stays its accessible name. */
  hideLabel?: boolean;
  unit?: string;
  help?: string;
  error?: string;
  disabled?: boolean;
  className?: string;
}

interface ControlProps {
  id: string;
  className: string;
  disabled: boolean | undefined;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

/** A label, a control, its unit, and help or an error below. Set `--field-width` to size the controls of a form. */
export function Field(
  props: FieldProps & { children: (control: ControlProps) => ReactElement },
): ReactElement {
  const { label, hideLabel, unit, help, error, disabled, className = "", children } = props;
  const id = useId();
  const notes = [unit && `${id}-unit`, (error ?? help) && `${id}-note`].filter(Boolean).join(" ");
  return (
    <div className={`field ${hideLabel ? "bare" : ""} ${className}`}>
      <label htmlFor={id} className={hideLabel ? "visually-hidden" : undefined}>
        {label}
      </label>
      <div className="field-control">
        {children({
          id,
          className: "input",
          disabled,
          "aria-invalid": Boolean(error),
          "aria-describedby": notes,
        })}
        {unit && (
          <span id={`${id}-unit`} className="field-unit">
            {unit}
          </span>
        )}
      </div>
      {(error ?? help) && (
        <p
          id={`${id}-note`}
          className={error ? "field-error" : "field-help"}
          role={error ? "alert" : undefined}
        >
          {error ?? help}
        </p>
      )}
    </div>
  );
}
