import type { Exported, ExportFormat, TablesFormat } from "../../formats/export.ts";
import { withShownPositions } from "../diagram/shown-positions.ts";
import { notify, notifyError } from "../common/notify.ts";
import { safeFileName, saveFile } from "../common/save-file.ts";
import { nameOf, useStudy } from "../store/study.ts";
import { inWorker, type Job } from "./reader.ts";

export const EXPORT_FORMATS: { format: Exclude<ExportFormat, "json">; label: string; hint: string }[] = [
  { format: "xlsx", label: "Workbook (.xlsx)", hint: "The whole study, a sheet for each table." },
  { format: "zip", label: "CSV tables (.zip)", hint: "The whole study, a file for each table." },
  { format: "matpower", label: "MATPOWER case (.m)", hint: "The network in its first level." },
];

function deliver(name: string, write: Job<Exported>): void {
  inWorker(write)
    .then(({ data, warnings }) => {
      saveFile(name, data);
      if (warnings.length) notify(`${name} is saved. ${warnings.join(" ")}`, "warning");
    })
    .catch(notifyError);
}

export function exportStudy(format: (typeof EXPORT_FORMATS)[number]["format"]): void {
  const study = withShownPositions(useStudy.getState().study);
  // MATLAB runs a case as a function, so its file must have a function's name.
  const caseName = nameOf(study)
    .replace(/\W+/g, "_")
    .replace(/^(?![a-z])/i, "case_")
    .slice(0, 63);
  const name = safeFileName(format === "matpower" ? `${caseName}.m` : `${nameOf(study)}.${format}`);
  deliver(name, (reader) => reader.writeStudy(study, format, name));
}

export function downloadTemplate(format: TablesFormat): void {
  deliver(`ohmbench-template.${format}`, (reader) => reader.writeTemplate(format));
}
