import { useState, type ReactElement } from "react";
import { notifyError } from "../common/notify.ts";
import { useListener } from "../common/use-listener.ts";
import { openDropped } from "../import/open-in-page.ts";

function useFileDrag(
  type: "dragenter" | "dragleave" | "dragover" | "drop",
  handle: (files: DataTransfer) => void,
): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    handle(event.dataTransfer);
  };
  useListener(window, type, onDrag, { capture: true });
}

/** Takes files that are dropped anywhere in the window. */
export function DropZone(): ReactElement | null {
  // Each element that the pointer crosses fires its own pair of enter and leave.
  const [depth, setDepth] = useState(0);
  useFileDrag("dragenter", () => setDepth((before) => before + 1));
  useFileDrag("dragleave", () => setDepth((before) => Math.max(0, before - 1)));
  useFileDrag("dragover", (files) => (files.dropEffect = "copy"));
  useFileDrag("drop", (files) => {
    setDepth(0);
    openDropped(files).catch(notifyError);
  });
  if (depth === 0) return null;
  return (
    <div className="drop-zone">
      <strong>Drop to open</strong>
      <p>A study, a MATPOWER case, a workbook, or a folder or zip of tables.</p>
    </div>
  );
}
