import { useEffect, useState, type ReactElement } from "react";
import { notifyError } from "../common/notify.ts";
import { openDropped } from "../import/open-in-page.ts";

/** Takes files that are dropped anywhere in the window. */
export function DropZone(): ReactElement | null {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    // Each element that the pointer crosses fires its own pair of enter and leave.
    let depth = 0;
    const on = (
      type: "dragenter" | "dragleave" | "dragover" | "drop",
      handle: (files: DataTransfer) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          handle(event.dataTransfer);
          setHovering(depth > 0);
        },
        { signal: listening.signal, capture: true },
      );
    on("dragenter", () => depth++);
    on("dragleave", () => (depth = Math.max(0, depth - 1)));
    on("dragover", (files) => (files.dropEffect = "copy"));
    on("drop", (files) => {
      depth = 0;
      openDropped(files).catch(notifyError);
    });
    return () => listening.abort();
  }, []);
  if (!hovering) return null;
  return (
    <div className="drop-zone">
      <strong>Drop to open</strong>
      <p>A study, a MATPOWER case, a workbook, or a folder or zip of tables.</p>
    </div>
  );
}
