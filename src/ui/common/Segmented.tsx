import { RadioGroup as Radix } from "radix-ui";
import type { ReactElement } from "react";

interface SegmentedProps<Value extends string> {
  label: string;
  options: readonly { value: Value; label: string; hint?: string; disabled?: boolean }[];
  value: Value;
  onChange: (value: Value) => void;
}

/** A few choices side by side, of which one holds. */
export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactElement {
  const { label, options, value, onChange } = props;
  return (
    <Radix.Root
      className="segmented"
      aria-label={label}
      value={value}
      onValueChange={(next) => onChange(next as Value)}
    >
      {options.map((option) => (
        <Radix.Item key={option.value} value={option.value} disabled={option.disabled} title={option.hint}>
          {option.label}
        </Radix.Item>
      ))}
    </Radix.Root>
  );
}
