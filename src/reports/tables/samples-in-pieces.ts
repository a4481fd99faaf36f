/** The table of samples a stretch at a time, since millions of rows fit in no string. */
import { toCsv } from "../../formats/tables/write.ts";
import { byTotal } from "../../simulation/results.ts";
import type { Report } from "../report.ts";
import { type EstimatesReport, samplesTable } from "./estimate-tables.ts";
import { type ResultTable, spreadsheetRows } from "./table.ts";

const CSV_ROWS_AT_A_TIME = 20_000;

export function hasSamples(report: Report): report is EstimatesReport {
  return report.kind === "run" || report.kind === "diff";
}

/** One table at least, even of no samples. */
export function* samplesInPieces(report: EstimatesReport, rows: number): Generator<ResultTable> {
  const { sample, totals, weights } = report.result.history;
  for (let first = 0; first === 0 || first < sample.length; first += rows) {
    const piece = (list: number[]): number[] => list.slice(first, first + rows);
    const history = {
      sample: piece(sample),
      weights: weights && piece(weights),
      totals: byTotal((total) => totals[total] && piece(totals[total])),
    };
    yield samplesTable({ ...report, result: { ...report.result, history } } as EstimatesReport);
  }
}

export async function samplesCsv(report: EstimatesReport): Promise<Uint8Array> {
  const pieces: Blob[] = [];
  for (const table of samplesInPieces(report, CSV_ROWS_AT_A_TIME))
    pieces.push(new Blob([toCsv(spreadsheetRows(table).slice(pieces.length === 0 ? 0 : 1))]));
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}
