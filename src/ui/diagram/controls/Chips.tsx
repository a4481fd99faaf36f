import { least, sum } from "d3";
import { X } from "lucide-react";
import { useEffect, useState, type ComponentProps, type ReactElement } from "react";
import { overloadOf } from "../../../reports/loading.ts";
import { EQUIPMENT_TABLES } from "../../../study/catalogue.ts";
import { branchIds } from "../../../study/edits/members.ts";
import type { ElementRef } from "../../../study/types.ts";
import { formatNumber } from "../../../study/number-format.ts";
import { counted } from "../../../study/values.ts";
import { hintOf } from "../../commands/command.ts";
import { clearOutages, toggleOutage, useLevel } from "../../store/level.ts";
import { select, useSelection } from "../../store/selection.ts";
import { zoomTo } from "../diagram-store.ts";
import { addInterface } from "../editing/commands.ts";
import { DIAGRAM } from "../editing/keys.ts";
import { keyOf, type Drawn } from "../model/network.ts";
import type { Picture } from "../model/picture.ts";
import { hasFictitious, hasUnserved, isCutOff, isPastEmergency, LEAST_FLOW } from "../model/readings.ts";
import { FEW_BUSES, type Frame } from "../scene/frame.ts";
import type { Stage } from "../stage.ts";

const MOST_NAMED = 4;
const CORNERS = ["top left", "top right", "bottom left", "bottom right"];

/** The corner of the view where the chips hide the fewest buses. */
function emptiestCorner({ places, viewport }: Frame): string {
  const hidden = (corner: string): number =>
    sum(places, ({ x, y }) => {
      const across = corner.endsWith("left") ? x : viewport.right - x - 40;
      const down = corner.startsWith("top") ? y : viewport.bottom - y;
      return Math.max(0, Math.min(1 - across / 300, 1 - down / 150));
    });
  return least(CORNERS, hidden)!;
}

function Chip({ tone, ...button }: ComponentProps<"button"> & { tone: string }): ReactElement {
  return <button type="button" className="diagram-chip" data-tone={tone} {...button} />;
}

/** Counts some elements; a click selects them and zooms to them. */
function Finding(props: {
  tone: string;
  elements: { ref: ElementRef }[];
  children: string;
}): ReactElement | null {
  const refs = props.elements.map(({ ref }) => ref);
  const show = (): void => {
    select(refs);
    zoomTo(refs);
  };
  return refs.length === 0 ? null : (
    <Chip tone={props.tone} title="Select and zoom to them" onClick={show}>
      {props.children}
    </Chip>
  );
}

function MakeInterface(): ReactElement | null {
  const count = useSelection(({ selection }) => branchIds(selection).length);
  return count < 2 ? null : (
    <Chip tone="info" title={hintOf(DIAGRAM.commands.interfaces)} onClick={addInterface}>
      Make an interface of these {formatNumber(count, 0)}
    </Chip>
  );
}

function isPlannedOut({ row }: Drawn, period: string | undefined): boolean {
  return row.inService === false || (Array.isArray(row.maintenance) && row.maintenance.includes(period));
}

/** What is out of the ordinary in the shown level, wherever on the network it lies. */
export function Chips({ picture, stage }: { picture: Picture; stage: Stage }): ReactElement | null {
  const [corner, setCorner] = useState(CORNERS[0]);
  useEffect(() => stage.listen(({ frame }) => stage.following && setCorner(emptiestCorner(frame))), [stage]);
  const { outages = [], sample } = useLevel((state) => state.request);
  const level = useLevel((state) => state.result);
  const { network, readings } = picture;
  if (readings.kind === "means" || readings.kind === "difference")
    return (
      <div className="diagram-chips" data-corner={corner}>
        <MakeInterface />
      </div>
    );

  const labelOf = (id: string): string =>
    EQUIPMENT_TABLES.map((table) => network.byKey.get(keyOf({ table, id }))).find(Boolean)?.label ?? id;
  const forced = (
    sample === undefined ? [] : [...network.branches, ...network.buses.flatMap((bus) => bus.units)]
  )
    .filter(({ ref }) => (readings.branches.get(ref.id) ?? readings.units.get(ref.id))?.available === false)
    .filter(({ ref }) => !readings.branches.get(ref.id)?.tripped)
    .filter((element) => !isPlannedOut(element, level?.period) && !outages.includes(element.ref.id));
  const cutOff = network.buses.filter(({ ref }) => isCutOff(readings.buses.get(ref.id)));
  const islands = new Set([...readings.buses.values()].map(({ island }) => island)).size;
  const short = network.buses.filter(({ ref }) => hasUnserved(readings.buses.get(ref.id)));
  const overloaded = network.branches.filter(
    ({ ref, row }) =>
      !readings.trips && overloadOf(readings.rated(row), readings.branches.get(ref.id)?.flow ?? 0) > 0,
  );
  // In a small network they are plain to see, and the chip would only hide one.
  const endangered = (network.buses.length > FEW_BUSES ? network.branches : []).filter(({ ref }) =>
    isPastEmergency(readings.branches.get(ref.id)),
  );
  const exceeded = network.interfaces.filter(
    ({ ref }) => (readings.interfaces.get(ref.id)?.overload ?? 0) >= LEAST_FLOW,
  );
  const inventing = network.branches.filter(({ ref }) => hasFictitious(readings.branches.get(ref.id)));
  const burning = network.buses
    .flatMap((bus) => bus.units)
    .filter(({ ref }) => hasFictitious(readings.units.get(ref.id)?.store));
  return (
    <div className="diagram-chips" data-corner={corner}>
      <MakeInterface />
      {outages.slice(0, MOST_NAMED).map((id) => (
        <Chip key={id} tone="info" title="Put it back" onClick={() => toggleOutage(id)}>
          What-if: {labelOf(id)} out <X aria-hidden />
        </Chip>
      ))}
      {outages.length > 1 && (
        <Chip tone="info" onClick={clearOutages}>
          Put all {outages.length} back
        </Chip>
      )}
      {sample !== undefined && level && (
        <span className="diagram-chip">
          Sample {sample} · hydrology {formatNumber(level.hydrology, 2)}
          {forced.length === 0 && " · no forced outage"}
        </span>
      )}
      <Finding tone="warning" elements={forced}>
        {forced.length <= MOST_NAMED
          ? `Forced out: ${forced.map(({ label }) => label).join(", ")}`
          : counted(forced.length, "forced outage")}
      </Finding>
      <Finding tone="warning" elements={cutOff}>
        {counted(islands, "island")}
      </Finding>
      <Finding tone="error" elements={short}>
        {`Unserved at ${counted(short.length, "bus", "buses")}`}
      </Finding>
      <Finding tone="error" elements={overloaded}>
        {`Overload on ${counted(overloaded.length, "circuit")}`}
      </Finding>
      <Finding tone="error" elements={exceeded}>
        {`Overload on ${counted(exceeded.length, "interface")}`}
      </Finding>
      <Finding tone="error" elements={endangered}>
        {`${counted(endangered.length, "circuit")} past emergency capacity`}
      </Finding>
      <Finding tone="fictitious" elements={inventing}>
        {`Fictitious loss on ${counted(inventing.length, "branch", "branches")}`}
      </Finding>
      <Finding tone="fictitious" elements={burning}>
        {`Fictitious loss in ${counted(burning.length, "store")}`}
      </Finding>
    </div>
  );
}
