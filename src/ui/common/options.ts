interface Option<Value extends string> {
  value: Value;
  label: string;
}

/** The options of a `Select`, a `Segmented` or `Tabs`, from what each value is called. */
export function optionsOf<Value extends string>(labels: Record<Value, string>): Option<Value>[] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}

/** Options that go by their own names. */
export function plainOptions<Value extends string>(values: readonly Value[]): Option<Value>[] {
  return values.map((value) => ({ value, label: value }));
}
