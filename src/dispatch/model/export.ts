import type { Formulation, Term } from "./formulation.ts";

/** Whether the constraints are linear. Quadratic costs are fine: both formats hold them. */
export function isLinear({ rows }: Formulation): boolean {
  return rows.every((row) => row.curves.length === 0);
}

/** Names that both formats accept, whatever the user's ids hold, and that stay distinct. */
function safeNames(named: { name: string }[]): string[] {
  const taken = new Set<string>();
  return named.map(({ name }, index) => {
    const plain = name
      .replace(/]$/, "")
      .replace(/[^A-Za-z0-9]/g, "_")
      .slice(0, 200);
    // LP readers can take a leading "e" for an exponent.
    const safe = plain.replace(/^e/, "_e");
    const unique = taken.has(safe) ? `${safe}.${index}` : safe;
    taken.add(unique);
    return unique;
  });
}

function requireLinear(formulation: Formulation): void {
  if (!isLinear(formulation)) throw new RangeError("LP and MPS files cannot hold a loss curve.");
}

/** Not every reader takes a range, so a row with two sides is written twice. */
function oneSided(rows: Formulation["rows"]): Formulation["rows"] {
  return rows.flatMap((row) =>
    row.lower < row.upper && row.upper - row.lower < Infinity
      ? [
          { ...row, lower: -Infinity },
          { ...row, name: `backward ${row.name}`, upper: Infinity },
        ]
      : row,
  );
}

const signed = (value: number): string => `${value < 0 ? "-" : "+"} ${Math.abs(value)}`;
const lpBound = (value: number): string =>
  Number.isFinite(value) ? `${value}` : value < 0 ? "-inf" : "+inf";

/** CPLEX LP text. */
export function toLp(formulation: Formulation): string {
  requireLinear(formulation);
  const { constant, columns } = formulation;
  const rows = oneSided(formulation.rows);
  const names = safeNames(columns);
  const rowNames = safeNames(rows);
  const wrapped = (parts: string[]): string =>
    parts.map((part, index) => (index % 4 === 3 ? `${part}\n  ` : part)).join(" ");
  const sum = (terms: Term[]): string =>
    wrapped(terms.map(({ column, coefficient }) => `${signed(coefficient)} ${names[column]}`)) ||
    `0 ${names[0]}`;
  const costs = columns
    .map(({ cost }, column) => ({ column, coefficient: cost }))
    .filter((term) => term.coefficient !== 0);
  const squares = columns.flatMap(({ quadraticCost }, column) =>
    quadraticCost === 0 ? [] : `${signed(2 * quadraticCost)} ${names[column]}^2`,
  );
  const binaries = names.filter((_, column) => columns[column].binary);
  return [
    "Minimize",
    ` cost: ${columns.length > 0 ? sum(costs) : ""}${squares.length > 0 ? ` + [ ${wrapped(squares)} ] / 2` : ""}${constant === 0 ? "" : ` ${signed(constant)}`}`,
    "Subject To",
    ...rows.map(({ terms, lower, upper }, row) => {
      const side = lower === upper ? `= ${lower}` : lower > -Infinity ? `>= ${lower}` : `<= ${upper}`;
      return ` ${rowNames[row]}: ${sum(terms)} ${side}`;
    }),
    "Bounds",
    ...columns.map(
      ({ lower, upper }, column) => ` ${lpBound(lower)} <= ${names[column]} <= ${lpBound(upper)}`,
    ),
    ...(binaries.length > 0 ? ["Binaries", ...binaries.map((name) => ` ${name}`)] : []),
    "End",
    "",
  ].join("\n");
}

function mpsBounds({ lower, upper, binary }: Formulation["columns"][number], name: string): string[] {
  if (binary) return [` BV bound ${name}`];
  if (lower === upper) return [` FX bound ${name} ${lower}`];
  if (lower === -Infinity && upper === Infinity) return [` FR bound ${name}`];
  return [
    lower === -Infinity ? ` MI bound ${name}` : ` LO bound ${name} ${lower}`,
    ...(upper < Infinity ? [` UP bound ${name} ${upper}`] : []),
  ];
}

/** Free-format MPS text. */
export function toMps(formulation: Formulation): string {
  requireLinear(formulation);
  const { constant, columns } = formulation;
  const rows = oneSided(formulation.rows);
  const names = safeNames(columns);
  const rowNames = safeNames(rows);
  const entries = columns.map(({ cost }, column) => [` ${names[column]} cost ${cost}`]);
  rows.forEach(({ terms }, row) => {
    for (const { column, coefficient } of terms)
      entries[column].push(` ${names[column]} ${rowNames[row]} ${coefficient}`);
  });
  const squares = columns.flatMap(({ quadraticCost }, column) =>
    quadraticCost === 0 ? [] : ` ${names[column]} ${names[column]} ${2 * quadraticCost}`,
  );
  return [
    "NAME level",
    "ROWS",
    " N cost",
    ...rows.map(
      ({ lower, upper }, row) => ` ${lower === upper ? "E" : lower > -Infinity ? "G" : "L"} ${rowNames[row]}`,
    ),
    "COLUMNS",
    ...entries.flatMap((lines, column) =>
      columns[column].binary ? [" marker 'MARKER' 'INTORG'", ...lines, " marker 'MARKER' 'INTEND'"] : lines,
    ),
    "RHS",
    ` rhs cost ${0 - constant}`,
    ...rows.map(({ lower, upper }, row) => ` rhs ${rowNames[row]} ${lower > -Infinity ? lower : upper}`),
    "BOUNDS",
    ...columns.flatMap((column, index) => mpsBounds(column, names[index])),
    ...(squares.length > 0 ? ["QUADOBJ", ...squares] : []),
    "ENDATA",
    "",
  ].join("\n");
}
