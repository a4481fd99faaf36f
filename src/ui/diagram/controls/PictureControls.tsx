import { Ellipsis, FileImage, ImageDown, Keyboard, Pause, PenTool, Play, Waypoints } from "lucide-react";
import { useState, type ReactElement } from "react";
import { KeysDialog } from "../../commands/KeysDialog.tsx";
import { IconButton } from "../../common/Button.tsx";
import { ActionDialog } from "../../common/Dialog.tsx";
import { Menu, MenuItem } from "../../common/Menu.tsx";
import { notifyError } from "../../common/notify.ts";
import { useDiagram } from "../diagram-store.ts";
import { layOutAgain } from "../editing/commands.ts";
import { savePicture } from "../save-picture.ts";
import type { Stage } from "../stage.ts";

export function PictureControls({ stage, geographic }: { stage: Stage; geographic: boolean }): ReactElement {
  const animated = useDiagram((state) => state.animated);
  const layingOut = useDiagram((state) => state.layingOut);
  const [dialog, setDialog] = useState<"keys" | "layout" | null>(null);
  const close = (): void => setDialog(null);
  const layOut = (): void => {
    close();
    if (!layingOut) void layOutAgain(stage);
  };
  const save = (format: "svg" | "png") => (): void => void savePicture(stage, format).catch(notifyError);
  return (
    <>
      <IconButton
        icon={Waypoints}
        label="Lay out again"
        onClick={geographic ? () => setDialog("layout") : layOut}
      />
      <Menu align="end" trigger={<IconButton icon={ImageDown} label="Export diagram" />}>
        <MenuItem icon={PenTool} onSelect={save("svg")}>
          Save as SVG
        </MenuItem>
        <MenuItem icon={FileImage} onSelect={save("png")}>
          Save as PNG
        </MenuItem>
      </Menu>
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="Diagram options" />}>
        <MenuItem
          icon={animated ? Pause : Play}
          onSelect={() => useDiagram.setState({ animated: !animated })}
        >
          {animated ? "Hold the flows still" : "Animate the flows"}
        </MenuItem>
        <MenuItem icon={Keyboard} onSelect={() => setDialog("keys")}>
          Mouse and keys
        </MenuItem>
      </Menu>
      {dialog === "keys" && <KeysDialog first="Diagram" onClose={close} />}
      {dialog === "layout" && (
        <ActionDialog
          title="Replace the coordinates?"
          onClose={close}
          action="Lay out again"
          onAction={layOut}
        >
          <p>
            This study’s positions are longitudes and latitudes. Laying it out again replaces them with a
            schematic, and the study is no longer geographic. Undo brings them back.
          </p>
        </ActionDialog>
      )}
    </>
  );
}
