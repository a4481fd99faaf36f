import type { StudyVersion } from "../types.ts";

export type FieldKind =
  | "id"
  | "text"
  | "number"
  | "integer"
  | "boolean"
  /** One of `choices`. */
  | "choice"
  /** The id of a bus. */
  | "bus"
  /** The id of a circuit or a link. */
  | "branch"
  /** A list of period ids. */
  | "periods"
  | "series"
  /** An object with `fields`. */
  | "group"
  /** A list of objects with `fields`. */
  | "list";

/** `min` and `max` are allowed values; `above` and `below` are not. */
export interface Range {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
}

export interface Field {
  name: string;
  label: string;
  kind: FieldKind;
  /** `$` stands for the study's currency: see `unitOf`. */
  unit?: string;
  required?: boolean;
  default?: unknown;
  /** Where an absent value comes from: an earlier field of the row, or `penalties.NAME`. */
  inherits?: string;
  /** How "no limit" is written in a field that can have none. */
  unlimited?: "absent" | "null";
  range?: Range;
  choices?: readonly string[];
  fields?: readonly Field[];
  /** No computed number depends on it. */
  descriptive?: boolean;
  /** The version of the study file that brought it, if not the first. All else follows in `version.ts`. */
  since?: StudyVersion;
  /** For a limit that was one number at first: the version from which it may be a list or follow a profile. */
  variesSince?: StudyVersion;
  help: string;
}

export type FieldOptions = Omit<Field, "name" | "label" | "kind" | "help">;

export function field(
  name: string,
  label: string,
  kind: FieldKind,
  help: string,
  options: FieldOptions = {},
): Field {
  return { name, label, kind, help, ...options };
}

/** A list of circuits and links, whose order does not count. */
export function holdsMembers({ fields }: Field): boolean {
  return fields?.[0].kind === "branch";
}

export const NOT_NEGATIVE: Range = { min: 0 };
export const POSITIVE: Range = { above: 0 };
