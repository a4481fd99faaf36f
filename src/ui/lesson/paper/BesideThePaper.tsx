import type { ReactElement, ReactNode } from "react";
import { formatNumber } from "../../../study/number-format.ts";
import { Table } from "../parts/Table.tsx";
import type { Solved } from "../solved.ts";
import { LAYOUTS } from "./ours.ts";
import type { PaperTable } from "./tables.ts";

interface BesideThePaperProps {
  tables: PaperTable[];
  /** Solved on the paper's own data, wherever the step's controls stand. */
  ours: Solved;
  /** Why the two differ. */
  children: ReactNode;
}

function Comparison({ table, ours }: { table: PaperTable; ours: Solved }): ReactElement {
  const { rowHeading, columns, values } = LAYOUTS[table.kind];
  const rows = Object.entries(table.rows).flatMap(([id, printed]) => [
    [`${id}, paper`, ...printed],
    [
      `${id}, ours`,
      ...values(ours, id).map((value, column) => formatNumber(value, columns[column].decimals)),
    ],
  ]);
  return (
    <Table
      caption={`Table ${table.number}. ${table.subject}`}
      columns={[rowHeading, ...columns.map(({ heading }) => heading)]}
      rows={rows}
    />
  );
}

export function Citation(): ReactElement {
  return (
    <p className="paper-citation muted">
      P. Sánchez-Martín and A. Ramos,{" "}
      <cite>Modeling Transmission Ohmic Losses in a Stochastic Bulk Production Cost Model</cite>. Instituto de
      Investigación Tecnológica, Universidad Pontificia Comillas, Madrid.
    </p>
  );
}

export function BesideThePaper({ tables, ours, children }: BesideThePaperProps): ReactElement {
  return (
    <section className="paper" aria-label="Beside the paper">
      <h2>Beside the paper</h2>
      <div className="paper-tables">
        {tables.map((table) => (
          <Comparison key={table.number} table={table} ours={ours} />
        ))}
      </div>
      <p>{children}</p>
      <Citation />
    </section>
  );
}
