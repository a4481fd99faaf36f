import { strToU8, unzipSync, zipSync } from "fflate";
import { openFiles } from "../../src/formats/open.ts";
import { toWorkbook } from "../../src/formats/tables/write.ts";
import { seriesValue } from "../../src/study/series.ts";

/** A folder's files, from their names and their text or bytes. */
export const filesOf = (contents, folder = "grid/") =>
  Object.entries(contents).map(([name, data]) => ({
    path: folder + name,
    bytes: typeof data === "string" ? strToU8(data) : data,
  }));

export const openFolder = (contents, options?) => openFiles(filesOf(contents), options);
export const openOne = (name, data, options?) => openFiles(filesOf({ [name]: data }, ""), options);

/** A workbook whose one sheet's XML, and perhaps its styles, are as another program would write them. */
export async function workbookWith(name, sheetData, styles?) {
  const parts = unzipSync(await toWorkbook([{ name, rows: [["id"]] }]));
  parts["xl/worksheets/sheet1.xml"] = strToU8(`<worksheet><sheetData>${sheetData}</sheetData></worksheet>`);
  if (styles) parts["xl/styles.xml"] = strToU8(`<styleSheet>${styles}</styleSheet>`);
  return zipSync(parts);
}

export const levelsOf = (study) => study.periods.flatMap((period) => period.levels);
export const hoursOf = (study) => levelsOf(study).reduce((sum, level) => sum + level.hours, 0);

export function energyOf(study, series = 0, isDemand = false) {
  return levelsOf(study).reduce(
    (sum, level, at) =>
      sum + level.hours * (isDemand ? (level.demandScale ?? 1) : 1) * seriesValue(series, at, study.profiles),
    0,
  );
}

export const demandOf = (study) =>
  study.buses.reduce((sum, bus) => sum + energyOf(study, bus.demand, true), 0);
