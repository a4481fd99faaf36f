import { toCsv, type OutputCell } from "../../formats/tables/write.ts";
import { saveFile } from "../common/save-file.ts";

/** Saves rows, the first of them the header, so that text stays text in a spreadsheet. `name` has no ending. */
export function saveCsv(name: string, rows: OutputCell[][]): void {
  saveFile(`${name}.csv`, new Blob([toCsv(rows)], { type: "text/csv" }));
}
