import { Tabs as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";

interface TabsProps<Value extends string> {
  label: string;
  tabs: readonly { value: Value; label: ReactNode }[];
  value: Value;
  onChange: (value: Value) => void;
  className?: string;
  /** The content of the chosen tab. */
  children: ReactNode;
}

export function Tabs<Value extends string>(props: TabsProps<Value>): ReactElement {
  const { label, tabs, value, onChange, className = "", children } = props;
  return (
    <Radix.Root
      className={`tabs ${className}`}
      value={value}
      onValueChange={(next) => onChange(next as Value)}
    >
      <Radix.List className="tab-list" aria-label={label}>
        {tabs.map((tab) => (
          <Radix.Trigger key={tab.value} className="tab" value={tab.value}>
            {tab.label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      <Radix.Content key={value} className="tab-panel" value={value}>
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}
