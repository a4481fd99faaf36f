/** The columns of results that stand beside the inputs: of one level, of a run's means, or of a difference. */
import type { LevelResult } from "../../dispatch/results/level-result.ts";
import { formatEstimate } from "../../simulation/estimate-format.ts";
import type { DiffResult, RunResult } from "../../simulation/results.ts";
import { CATALOGUE, unitOf } from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import { idText, rowsOf } from "../../study/edits/index.ts";
import { inYear } from "../../study/edits/years.ts";
import { isPresent, MEASURES, type Keyed } from "../../study/outputs/index.ts";
import type { ElementTable, RunTotal, Study, TableName } from "../../study/types.ts";
import { formatNumber } from "../../study/number-format.ts";
import { levelReadouts, solvedRows } from "../readouts/level.ts";
import { scopeReadouts } from "../readouts/scope.ts";
import { headerWidth } from "./input-columns.ts";
import type { SheetColumn } from "./sheet/model.ts";

export interface ShownRun {
  result: RunResult | DiffResult | null;
  stale: boolean;
  /** The estimates are differences from the pinned base. */
  difference: boolean;
}

/** The table of periods has room for these. */
const PERIOD_TOTALS: string[] = ["objective", "losses", "unserved"] satisfies RunTotal[];

function pinnedLast<Output extends Keyed>(outputs: Output[]): Output[] {
  return outputs.toSorted((a, b) => Number(a.pinned ?? false) - Number(b.pinned ?? false));
}

/** A result that shares its label with an input of the table is told apart by `suffix`. */
function labelBeside(table: TableName, { label }: Keyed, suffix: string): string {
  if (table === "periods") return `Period's ${label.toLowerCase()}`;
  return CATALOGUE[table].fields.some((field) => field.label === label) ? `${label} ${suffix}` : label;
}

function headOf(
  output: Keyed,
  label: string,
  currency: string,
  width: number,
): Omit<SheetColumn, "value" | "view"> {
  return {
    key: `result:${output.key}`,
    label,
    unit: unitOf(output, currency) || undefined,
    help: output.help,
    width: Math.max(width, headerWidth(label)),
    numeric: true,
    pin: output.pinned ? "end" : undefined,
    result: "fresh",
  };
}

/** `level` is the index in the scope of the level that `result` solves. */
export function levelColumns(
  study: Study,
  table: ElementTable,
  result: LevelResult | null,
  level: number,
): SheetColumn[] {
  const rows = rowsOf(study, table);
  const byId = new Map(solvedRows(result, table).map((solved) => [solved.id, solved]));
  return pinnedLast(levelReadouts(inYear(study, result?.year), table, level)).map((readout) => {
    const value = (row: number): number | undefined => {
      const solved = byId.get(idText(rows[row].id));
      return solved && readout.value(solved, rows[row]);
    };
    const isShare = readout.measure === "share";
    return {
      ...headOf(readout, labelBeside(table, readout, "now"), currencyOf(study), isShare ? 70 : 80),
      value,
      view: (row) => {
        const solved = byId.get(idText(rows[row].id));
        if (solved?.available === false)
          return { text: "out", note: "It is unavailable in the shown level." };
        const { look, note } = (solved && readout.mark(solved, rows[row])) || {};
        return {
          text: formatNumber(value(row), isShare ? 0 : MEASURES[readout.measure].decimals[0]),
          look,
          note,
        };
      },
    };
  });
}

/** `idOf` gives the id of the element in a row. */
export function runColumns(
  table: TableName,
  { result, stale, difference }: ShownRun,
  idOf: (row: number) => string | undefined,
  currency: string,
): SheetColumn[] {
  const readouts = scopeReadouts(table, result)
    .filter(({ key }) => table !== "periods" || PERIOD_TOTALS.includes(key))
    // Three columns with intervals would leave a narrow window no room for the inputs.
    .map((readout) =>
      table === "storage" && readout.key === "charge" ? { ...readout, pinned: false } : readout,
    );
  return pinnedLast(readouts).map((readout) => {
    const label = labelBeside(table, readout, "in all");
    const width =
      readout.measure === "money" ? 200 : ["power", "worth"].includes(readout.measure) ? 160 : 120;
    return {
      ...headOf(readout, difference ? `Δ ${label}` : label, currency, width),
      help: `${readout.help} ${difference ? "This study minus the base" : "The mean of the run"}, ± half its interval.`,
      result: stale ? "stale" : "fresh",
      value: (row) => readout.estimate(idOf(row))?.mean,
      halfWidth: (row) => readout.estimate(idOf(row))?.halfWidth,
      view: (row) => {
        const estimate = readout.estimate(idOf(row));
        if (!estimate) return { text: idOf(row) === undefined ? "" : "–" };
        const troubled = readout.trouble && !stale && estimate.mean > 0 && isPresent(readout, estimate.mean);
        return {
          text: formatEstimate(estimate, { signed: difference, decimals: 2 }),
          look: troubled ? "alert" : undefined,
          note: stale ? "Out of date: the study has changed since this run." : undefined,
        };
      },
    };
  });
}
