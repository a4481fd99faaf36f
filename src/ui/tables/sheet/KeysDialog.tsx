import type { ReactElement } from "react";
import { Dialog } from "../../common/Dialog.tsx";

const KEYS = [
  ["Arrows, Tab", "Move. With Ctrl, the arrows go to the table's edge."],
  ["Typing, Enter, F2", "Edit the cell. Enter or Tab keeps the value, and Escape drops it."],
  ["Shift + arrows", "Select a range."],
  ["Shift+Space, Ctrl+Space, Ctrl+A", "Select the rows, the columns, or everything."],
  ["Ctrl+C, Ctrl+X, Ctrl+V", "Copy, cut and paste a range, to and from a spreadsheet."],
  ["Ctrl+Enter", "Put the typed value in every selected row."],
  ["Ctrl+D", "Fill the range down from its first row."],
  ["Delete", "Give cells their defaults back. In the first column, delete the rows."],
  ["Space", "Tick or clear the selected check boxes. On a header, sort."],
  ["Alt+Enter", "Edit a series with its chart."],
  ["Escape, then Tab", "Leave the table."],
];

export function KeysDialog({ onClose }: { onClose: () => void }): ReactElement {
  return (
    <Dialog title="Keys in a table" onClose={onClose}>
      <dl className="sheet-keys">
        {KEYS.map(([keys, meaning]) => (
          <div key={keys}>
            <dt>{keys}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <p className="muted">On a Mac, use Cmd for Ctrl.</p>
    </Dialog>
  );
}
