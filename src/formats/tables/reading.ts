import type { ImportOptions } from "../imported.ts";
import { Notes } from "../notes.ts";
import type { Table } from "./table.ts";

/** What the tables of one import share. */
export class Reading {
  readonly notes = new Notes();
  readonly options: ImportOptions;
  /** One table's numbers can show how to read another's. */
  readonly tables: Table[] = [];
  /** The levels are steps in time, and not levels that the user made. */
  hourly = false;

  constructor(options: ImportOptions = {}) {
    this.options = options;
  }
}
