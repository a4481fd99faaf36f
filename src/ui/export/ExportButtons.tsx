import { Ellipsis, FileSpreadsheet, FileText } from "lucide-react";
import { useState, type ReactElement } from "react";
import { studyTitle, type Report } from "../../reports/report.ts";
import type { ResultFormat } from "../../reports/write.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { Menu, MenuItem } from "../common/Menu.tsx";
import { notifyError } from "../common/notify.ts";
import { safeFileName, saveFile } from "../common/save-file.ts";
import { busPositions } from "../results/bus-positions.ts";

const SUBJECTS: Record<Report["kind"], string> = {
  level: "level",
  run: "results",
  compare: "loss models",
  diff: "plans",
};

async function saveReport(report: Report, format: ResultFormat): Promise<void> {
  const title = studyTitle(report.study);
  const files = [...(report.kind === "diff" ? ["base.ohm.json"] : []), safeFileName(`${title}.ohm.json`)];
  const hasMap = format === "html" && report.kind !== "compare";
  const positions = hasMap ? await busPositions(report.study) : undefined;
  const { writeReport } = await import("../../reports/write.ts");
  saveFile(
    `${title} ${SUBJECTS[report.kind]}.${format}`,
    await writeReport({ ...report, files, positions }, format),
  );
}

/** Saves all of a result, in each format that the command line's `--out` writes. */
export function ExportButtons({ report, outOfDate }: { report: Report; outOfDate?: boolean }): ReactElement {
  const [busy, setBusy] = useState(false);
  // The buttons of a level stand on one page with those of a run.
  const whose = report.kind === "level" ? "level " : "";
  const save = (format: ResultFormat) => (): void => {
    setBusy(true);
    saveReport({ ...report, outOfDate }, format)
      .catch(notifyError)
      .finally(() => setBusy(false));
  };
  return (
    <div className="row" role="group" aria-label="Export" aria-busy={busy}>
      <Button icon={FileSpreadsheet} title="Every table in one .xlsx file" onClick={save("xlsx")}>
        Export {whose}workbook
      </Button>
      <Button icon={FileText} title="One HTML file to read or print" onClick={save("html")}>
        Export {whose}report
      </Button>
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="Other formats" />}>
        <MenuItem onSelect={save("zip")}>All tables as CSV (.zip)</MenuItem>
        <MenuItem onSelect={save("json")}>JSON</MenuItem>
      </Menu>
    </div>
  );
}
