import type { ReactElement } from "react";
import { Dialog } from "../../common/Dialog.tsx";

const WAYS = [
  ["Select a bus", "Click it", "Arrows"],
  ["Select a circuit or a unit", "Click it", "N and P, at its bus"],
  ["Select several", "Shift-click, or Shift-drag a box", "Space keeps one; Ctrl+A"],
  ["Move buses", "Drag", "Shift+arrows"],
  ["Add a bus", "Bus tool, then click", "B"],
  ["Add a circuit", "Drag from bus to bus", "C, arrows, Enter"],
  ["Add a DC link", "DC link tool, then drag", "L, arrows, Enter"],
  ["Add a thermal, hydro or renewable unit", "Unit menu", "G, H, R"],
  ["Take out or put back, as a what-if", "Alt-click, or the What-if tool", "O"],
  ["Delete", "The bin", "Delete"],
  ["Pan", "Drag the background", "Ctrl+arrows"],
  ["Zoom", "Wheel or pinch", "+ and −; 0 fits; Z to the selection"],
  ["Search", "The search box", "/"],
  ["Put the tool down, or select nothing", "The arrow tool", "Escape"],
];

export function KeysDialog({ onClose }: { onClose: () => void }): ReactElement {
  return (
    <Dialog title="Mouse and keys" wide onClose={onClose}>
      <table className="data-table">
        <thead>
          <tr>
            <th scope="col">To</th>
            <th scope="col">Mouse</th>
            <th scope="col">Keys, with the focus on the diagram</th>
          </tr>
        </thead>
        <tbody>
          {WAYS.map(([what, mouse, keys]) => (
            <tr key={what}>
              <th scope="row">{what}</th>
              <td>{mouse}</td>
              <td>{keys}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
