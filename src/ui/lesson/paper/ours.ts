import { max } from "d3";
import type { Solved } from "../solved.ts";
import type { PaperTable } from "./tables.ts";

interface Layout {
  rowHeading: string;
  columns: { heading: string; decimals: number }[];
  /** Our values for the row that the paper gives this name. */
  values: (solved: Solved, id: string) => number[];
}

const numbered = (name: string): Layout["columns"] =>
  [1, 2, 3].map((number) => ({ heading: `${name} ${number}`, decimals: 4 }));

export const LAYOUTS: Record<PaperTable["kind"], Layout> = {
  units: {
    rowHeading: "Unit",
    columns: [
      { heading: "Output (MW)", decimals: 2 },
      { heading: "Cost ($/h)", decimals: 2 },
    ],
    values: (solved, id) =>
      id === "Sum"
        ? [solved.totals.generation, solved.totals.productionCost]
        : [solved.unit(id).output, solved.unit(id).cost],
  },
  circuits: {
    rowHeading: "Circuit",
    columns: [
      { heading: "Flow (MW)", decimals: 2 },
      { heading: "Loss (MW)", decimals: 2 },
      { heading: "Angle (rad)", decimals: 5 },
    ],
    values: (solved, id) => {
      const { flow, loss, angleDifference } = solved.circuit(id);
      return [flow, loss, angleDifference];
    },
  },
  segments: {
    rowHeading: "Circuit",
    columns: [...numbered("Slope"), ...numbered("Width")],
    values: (solved, id) => {
      const { segments } = solved.circuit(id);
      return [...segments.map(({ slope }) => slope), ...segments.map(({ width }) => width)];
    },
  },
};

/** The largest distance between a printed figure and ours. */
export function largestGap(table: PaperTable, solved: Solved): number {
  const gaps = Object.entries(table.rows).flatMap(([id, printed]) =>
    LAYOUTS[table.kind]
      .values(solved, id)
      .map((ours, column) => Math.abs(ours - Number(printed[column].replace(",", "")))),
  );
  return max(gaps) ?? 0;
}
