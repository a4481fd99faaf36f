import type { Study } from "../study/types.ts";

export interface InputFile {
  /** With `/` between folders. Only its ending and its place among the other files matter. */
  path: string;
  bytes: Uint8Array;
}

/** An account of an import, in whole sentences, for the user to see before relying on it. */
export interface ImportNotes {
  read: string[];
  assumed: string[];
  leftOut: string[];
}

export interface Imported extends ImportNotes {
  /** Not yet checked: it may hold errors. */
  study: Study;
  /** The format's name for people, such as "MATPOWER case". */
  source: string;
  /** Results that were stored with the study, not yet validated. */
  results?: unknown;
}
