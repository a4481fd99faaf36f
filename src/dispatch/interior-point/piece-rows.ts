import type { SegmentPlan } from "../model/losses/segment-plan.ts";

/** The rows of the pieces, as kernels/interior-point/segments.ts lays them out. They count from the first of them. */
export interface PieceRows {
  /** By piece of the plan. */
  row: Int32Array;
  /** By pair of circuits. */
  start: Int32Array;
  /** By row. */
  slope: Float64Array;
}

export function pieceRowsOf({ first, fits, slope }: SegmentPlan): PieceRows {
  const start = new Int32Array(Math.ceil(fits.length / 2) + 1);
  for (let pair = 0; 2 * pair < fits.length; pair++) {
    const segments = Math.max(fits[2 * pair].length, fits[2 * pair + 1]?.length ?? 0);
    start[pair + 1] = start[pair] + 2 * (2 * segments + 1);
  }
  const rows = { row: new Int32Array(slope.length), start, slope: new Float64Array(start.at(-1)!) };
  for (let circuit = 0; circuit < fits.length; circuit++) {
    const [pair, lane, spill] = [circuit >> 1, circuit & 1, first[circuit + 1] - 1];
    for (let piece = first[circuit]; piece <= spill; piece++) {
      rows.row[piece] =
        lane + (piece === spill ? start[pair + 1] - 2 : start[pair] + 2 * (piece - first[circuit]));
      rows.slope[rows.row[piece]] = slope[piece];
    }
  }
  return rows;
}
