import {
  CalendarRange,
  ChartNoAxesColumnDecreasing,
  FileArchive,
  FileSpreadsheet,
  FolderOpen,
  Table2,
} from "lucide-react";
import type { ReactElement } from "react";
import { levelCount } from "../../study/series.ts";
import { MenuItem, MenuSeparator } from "../common/Menu.tsx";
import { useStudy } from "../store/study.ts";
import { choose } from "./chosen-files.ts";
import { downloadTemplate } from "./export-study.ts";
import { chooseTable, openChosen, startTask } from "./open-in-page.ts";

export function ImportMenuItems(): ReactElement {
  const levels = useStudy(({ study, hasErrors }) => (hasErrors ? 0 : levelCount(study)));
  return (
    <>
      <MenuItem
        icon={FolderOpen}
        hint="CSV tables, a PyPSA export or RTS-GMLC."
        onSelect={() => choose({ webkitdirectory: true }, openChosen)}
      >
        Open a folder…
      </MenuItem>
      <MenuItem icon={Table2} hint="Elements or hourly series, into the open study." onSelect={chooseTable}>
        Import a table…
      </MenuItem>
      <MenuSeparator />
      <MenuItem
        icon={CalendarRange}
        disabled={levels !== 1}
        hint="For a case of one level: typical months and outage rates."
        onSelect={() => startTask({ kind: "yearly" })}
      >
        Make it a yearly study…
      </MenuItem>
      <MenuItem
        icon={ChartNoAxesColumnDecreasing}
        disabled={levels < 2}
        hint="Merge many levels into a few load blocks or clusters."
        onSelect={() => startTask({ kind: "levels" })}
      >
        Turn hours into levels…
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={FileSpreadsheet} onSelect={() => downloadTemplate("xlsx")}>
        Blank template (.xlsx)
      </MenuItem>
      <MenuItem icon={FileArchive} onSelect={() => downloadTemplate("zip")}>
        Blank template (CSV tables)
      </MenuItem>
    </>
  );
}
