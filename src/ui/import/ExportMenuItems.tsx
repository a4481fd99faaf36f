import { FileArchive, FileCode, FileSpreadsheet } from "lucide-react";
import type { ReactElement } from "react";
import { MenuItem, MenuSeparator } from "../common/Menu.tsx";
import { EXPORT_FORMATS, exportStudy } from "./export-study.ts";

const ICONS = { xlsx: FileSpreadsheet, zip: FileArchive, matpower: FileCode };

export function ExportMenuItems(): ReactElement {
  return (
    <>
      <MenuSeparator />
      {EXPORT_FORMATS.map(({ format, label, hint }) => (
        <MenuItem key={format} icon={ICONS[format]} hint={hint} onSelect={() => exportStudy(format)}>
          {label}
        </MenuItem>
      ))}
    </>
  );
}
