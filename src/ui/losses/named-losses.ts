import { groups } from "d3";
import type { Formulation, Term } from "../../dispatch/model/formulation.ts";
import { parseName } from "./glossary.ts";

export interface NamedLosses {
  /** Its columns go on past the level's own, with one for each name. */
  formulation: Formulation;
  /** What each of those columns stands for. */
  definitions: { column: number; terms: Term[] }[];
}

/**
 * A bus's balance holds every segment of every circuit that ends there, which nobody can read. This gives each
 * circuit's sum of segments a name, and writes half of that in the balance instead.
 */
export function nameSegmentLosses(level: Formulation): NamedLosses {
  const columns = [...level.columns];
  const definitions = new Map<string, NamedLosses["definitions"][number]>();
  const circuitOf = ({ column }: Term): string | null => {
    const { kind, number, id } = parseName(columns[column].name);
    return (kind === "forward" || kind === "backward") && number !== "" ? id : null;
  };
  const halfLoss = (id: string, halves: Term[]): Term => {
    if (!definitions.has(id)) {
      const column = columns.push({ ...columns[halves[0].column], name: `loss[${id}]` }) - 1;
      const terms = halves.map((half) => ({ ...half, coefficient: -2 * half.coefficient }));
      definitions.set(id, { column, terms });
    }
    return { column: definitions.get(id)!.column, coefficient: -0.5 };
  };
  const rows = level.rows.map((row) => {
    if (parseName(row.name).kind !== "balance") return row;
    const terms = groups(row.terms, circuitOf).flatMap(([id, own]) =>
      id === null ? own : halfLoss(id, own),
    );
    return { ...row, terms };
  });
  return { formulation: { ...level, columns, rows }, definitions: [...definitions.values()] };
}
