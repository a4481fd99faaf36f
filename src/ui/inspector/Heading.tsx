import { LocateFixed, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { ElementRef } from "../../study/types.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { zoomTo } from "../diagram/diagram-store.ts";
import { deleteSelection, subjectOf, toggleWhatIf } from "../diagram/editing/commands.ts";
import { isEquipment } from "../diagram/model/network.ts";
import { useLevel } from "../store/level.ts";

export function Heading({ title, elements }: { title: string; elements: ElementRef[] }): ReactElement {
  const outages = new Set(useLevel((state) => state.request.outages));
  const equipment = elements.filter(isEquipment);
  const allOut = equipment.every(({ id }) => outages.has(id));
  return (
    <div className="inspector-heading row">
      <h2>{title}</h2>
      {equipment.length > 0 && (
        <Button
          small
          title="A what-if, which leaves the study unchanged"
          onClick={() => toggleWhatIf(equipment)}
        >
          {allOut ? "Put back" : "Take out"}
        </Button>
      )}
      {elements.some(({ table }) => table !== "periods") && (
        <IconButton small icon={LocateFixed} label="Show on the diagram" onClick={() => zoomTo(elements)} />
      )}
      <IconButton small icon={Trash2} label={`Delete ${subjectOf(elements)}`} onClick={deleteSelection} />
    </div>
  );
}
