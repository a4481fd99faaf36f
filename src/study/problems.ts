import type { TableName } from "./types.ts";

export interface Problem {
  severity: "error" | "warning";
  /** A whole sentence that names the element, the field, the value and the likely fix. */
  message: string;
  table?: TableName;
  /** The row's index in its table, since its id may be the very thing that is wrong. */
  row?: number;
  id?: string;
  /** Dotted where it is nested, as in `losses.segments` or `dry.max`. */
  field?: string;
}

/** The user's file or arguments are at fault. The message is shown as it is, with no stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: Problem[];

  constructor(message: string, problems: Problem[] = []) {
    super(message);
    this.problems = problems;
  }
}
