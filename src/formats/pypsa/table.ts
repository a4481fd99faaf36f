import type { Reading } from "../tables/reading.ts";
import type { FixedFormat, Sheet } from "../tables/sheet.ts";
import { Table, type TableSpec } from "../tables/table.ts";

/** Headings are exact, since PyPSA keeps any other column as the user's own. Its `quotechar` may be '. */
export const PYPSA_TABLES: FixedFormat = { singleQuotes: true };

export const openTable = (sheet: Sheet, spec: TableSpec, reading: Reading): Table =>
  new Table(sheet, { ...spec, fixed: PYPSA_TABLES }, reading);
