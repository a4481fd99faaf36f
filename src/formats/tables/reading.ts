import type { Field } from "../../study/catalogue.ts";
import { STUDY_VERSION, type StudyVersion } from "../../study/types.ts";
import { isVarying } from "../../study/version.ts";
import type { ImportOptions } from "../imported.ts";
import { Notes } from "../notes.ts";
import type { TableBody } from "./rows.ts";

/** What the tables of one import share. */
export class Reading {
  readonly notes = new Notes();
  readonly options: ImportOptions;
  /** One table's numbers can show how to read another's. */
  readonly tables: TableBody[] = [];
  /** The levels are steps in time, and not levels that the user made. */
  hourly = false;
  /** The study's word for money, once it is known. */
  currency?: string;
  /** The version of the study file that the tables and columns read so far need. */
  version: StudyVersion = STUDY_VERSION;

  constructor(options: ImportOptions = {}) {
    this.options = options;
  }

  /** A value was read for this field or table. */
  need({ since, variesSince }: Pick<Field, "since" | "variesSince">, value?: unknown): void {
    const needed = isVarying(value) ? (variesSince ?? since) : since;
    if (needed && needed > this.version) this.version = needed;
  }
}
