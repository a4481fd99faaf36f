export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const medianOf = (runs, key) => median(runs.map((one) => one[key]));
export const figure = (value) => String(Number(value.toPrecision(3)));
export const spread = (values) =>
  values.length === 1
    ? figure(values[0])
    : `${figure(median(values))} (${figure(Math.min(...values))} to ${figure(Math.max(...values))})`;
export const spreadOf = (runs, key) => spread(runs.map((one) => one[key]));
export const repeated = (count, measure) => Array.from({ length: count }, measure);
export const atLeast = (value, floor) => [
  `${figure(value)} ×`,
  floor === undefined ? "" : `${floor} ×${value < floor ? ", MISSED" : ""}`,
];
export const atMost = (value, ceiling, unit = "") => `${ceiling}${unit}${value > ceiling ? ", MISSED" : ""}`;

export function trouble(runs) {
  const total = (key) => runs.reduce((sum, one) => sum + one[key], 0);
  const failures = total("failures");
  return `${total("fallbacks")} of ${total("levels")}${failures > 0 ? `, ${failures} failed` : ""}`;
}

export const printNote = (note) => console.log(`\n${note}`);

export function printTable(title, header, rows) {
  if (rows.length === 0) return;
  const widths = header.map((name, column) =>
    Math.max(name.length, ...rows.map((row) => String(row[column] ?? "").length)),
  );
  const line = (cells) =>
    `| ${widths.map((width, column) => String(cells[column] ?? "").padEnd(width)).join(" | ")} |`;
  console.log(
    ["", title, "", line(header), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join(
      "\n",
    ),
  );
}
