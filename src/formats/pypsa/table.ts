import type { Reading } from "../tables/reading.ts";
import type { FixedFormat, RawSheet } from "../tables/sheet.ts";
import { InputTable, type TableSpec } from "../tables/input-table.ts";

/** Headings are exact, since PyPSA keeps any other column as the user's own. Its `quotechar` may be '. */
export const PYPSA_TABLES: FixedFormat = { singleQuotes: true };

export const openTable = (sheet: RawSheet, spec: TableSpec, reading: Reading): InputTable =>
  new InputTable(sheet, { ...spec, fixed: PYPSA_TABLES }, reading);
