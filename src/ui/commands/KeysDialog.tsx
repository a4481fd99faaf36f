import { useState, type ReactElement } from "react";
import { DataTable } from "../common/DataTable.tsx";
import { Dialog } from "../common/Dialog.tsx";
import { Segmented } from "../common/Segmented.tsx";
import { keyTable, REGISTRY, type Part } from "./registry.ts";

const PARTS = (Object.keys(REGISTRY) as Part[]).map((value) => ({ value, label: value }));

export function KeysDialog({ first, onClose }: { first: Part; onClose: () => void }): ReactElement {
  const [part, setPart] = useState(first);
  const [heading, ...rows] = keyTable(part);
  return (
    <Dialog title="Mouse and keys" wide onClose={onClose}>
      <div className="row">
        <Segmented label="Part of the page" options={PARTS} value={part} onChange={setPart} />
        <p className="muted">Keys go to what has the focus. On a Mac, Ctrl is Cmd.</p>
      </div>
      <DataTable columns={heading} rows={rows} />
    </Dialog>
  );
}
