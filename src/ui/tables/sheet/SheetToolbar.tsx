import { Hash, ClipboardCopy, Ellipsis, FileDown, Keyboard, PencilLine } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { counted } from "../../../study/values.ts";
import { keysText } from "../../commands/command.ts";
import { KeysDialog } from "../../commands/KeysDialog.tsx";
import { IconButton } from "../../common/Button.tsx";
import { Menu, MenuItem, MenuSeparator } from "../../common/Menu.tsx";
import { saveCsv } from "../../export/csv.ts";
import { blockText, csvRows } from "./block-text.ts";
import type { SheetState } from "./context.ts";
import { useCopyMark } from "./copy-mark.ts";
import { CELL } from "./keys.ts";
import { SetFieldDialog, settableColumns } from "./SetFieldDialog.tsx";
import { Tool } from "./Tool.tsx";

interface SheetToolbarProps {
  sheet: SheetState;
  filter: string;
  onFilter: (filter: string) => void;
  menuItems?: ReactNode;
  children?: ReactNode;
}

export function SheetToolbar({
  sheet,
  filter,
  onFilter,
  menuItems,
  children,
}: SheetToolbarProps): ReactElement {
  const { model, order, say } = sheet;
  const [dialog, setDialog] = useState<"set" | "keys">();
  const mark = useCopyMark((state) => state.mark);
  const close = (): void => setDialog(undefined);

  const copyAll = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(blockText(model.columns, order, mark, true));
      say({ text: `Copied ${counted(order.length, model.singular, model.plural)} with the headers.` });
    } catch {
      say({
        text: `The browser did not allow copying. Press ${keysText(CELL.commands.all, CELL.commands.copy)} in the table instead.`,
        refused: true,
      });
    }
  };

  return (
    <div className="toolbar sheet-toolbar">
      <input
        type="search"
        className="input sheet-filter"
        aria-label="Filter rows"
        placeholder="Filter"
        title="Words to look for, or comparisons such as cost>50 and bus=12"
        value={filter}
        data-committed={filter === "" ? "" : undefined}
        onChange={(event) => onFilter(event.target.value)}
      />
      {children}
      {!model.paints && (
        <Tool
          icon={PencilLine}
          label="Set field…"
          disabled={order.length === 0 || settableColumns(model.columns).length === 0}
          onClick={() => setDialog("set")}
        />
      )}
      <span className="spacer" />
      <IconButton
        small
        icon={FileDown}
        label="Export CSV"
        onClick={() => saveCsv(model.name, csvRows(model.columns, order))}
      />
      <Menu align="end" trigger={<IconButton small icon={Ellipsis} label="More table actions" />}>
        {menuItems}
        <MenuItem icon={ClipboardCopy} onSelect={() => void copyAll()}>
          Copy the table with headers
        </MenuItem>
        <MenuItem
          icon={Hash}
          hint={`Numbers are now copied as 0${mark}5`}
          onSelect={() => useCopyMark.setState({ mark: mark === "," ? "." : "," })}
        >
          Copy with decimal {mark === "," ? "points" : "commas"}
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Keyboard} onSelect={() => setDialog("keys")}>
          Mouse and keys
        </MenuItem>
      </Menu>
      {dialog === "set" && <SetFieldDialog sheet={sheet} onClose={close} />}
      {dialog === "keys" && <KeysDialog first="Tables" onClose={close} />}
    </div>
  );
}
