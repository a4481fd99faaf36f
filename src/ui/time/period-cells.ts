import type { PeriodRow } from "../../study/edits/period-rows.ts";
import type { Problem } from "../../study/problems.ts";
import { showValue } from "../../study/values.ts";
import { SEQUENCE_FIELDS } from "./windows.ts";

export const CORNERS = ["low", "mode", "high"] as const;

/** The cell that a problem of a period is about. The checks name a level and its field only in the message. */
export function cellOfProblem(
  rows: readonly PeriodRow[],
  problem: Pick<Problem, "row" | "field"> & { message?: string },
): { row: number; key: string } {
  const { field = "id", message = "" } = problem;
  const first = Math.max(
    0,
    rows.findIndex(({ periodRow }) => periodRow === problem.row),
  );
  if (field.startsWith("hydrology"))
    return { row: first, key: CORNERS.some((corner) => field.endsWith(corner)) ? field : "hydrology.mode" };
  if (SEQUENCE_FIELDS.includes(field)) return { row: first, key: field };
  if (!field.startsWith("levels")) return { row: first, key: "period" };
  const named = rows.findLastIndex(
    ({ periodRow, level }) =>
      periodRow === problem.row &&
      level !== undefined &&
      [
        `level ${showValue(level.id)}:`,
        `level id ${showValue(level.id)}`,
        `entry ${level.place + 1} of`,
      ].some((words) => message.includes(words)),
  );
  const key = ["hours", "demandScale"].find((name) => message.includes(`: ${name} `)) ?? "id";
  return { row: named < 0 ? first : named, key };
}
