import type { Problem } from "../../study/problems.ts";
import type { SheetColumn, SheetModel } from "./sheet/model.ts";

/** The column that holds a field, or a part or the whole of it; the first column for any other. */
export function columnKeyOf(columns: readonly SheetColumn[], field: string | undefined): string {
  const near = ({ key }: SheetColumn): boolean =>
    key.startsWith(`${field}.`) || (field?.startsWith(`${key}.`) ?? false);
  return (columns.find(({ key }) => key === field) ?? columns.find(near) ?? columns[0]).key;
}

/** Looks up the problem of a cell. An error hides a warning. */
export function problemLookup(
  placed: readonly { row: number; key: string; problem: Problem }[],
): SheetModel["problemAt"] {
  const byCell = new Map<string, Problem>();
  for (const { row, key, problem } of placed) {
    if (byCell.get(`${row} ${key}`)?.severity !== "error") byCell.set(`${row} ${key}`, problem);
  }
  return (row, key) => byCell.get(`${row} ${key}`);
}
