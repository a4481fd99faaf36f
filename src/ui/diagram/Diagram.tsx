import { Maximize2, Minimize2, Minus, Plus, Scan } from "lucide-react";
import { useEffect, useId, useLayoutEffect, useMemo, useState, type ReactElement } from "react";
import {
  BRANCH_TABLES,
  CATALOGUE,
  INJECTION_TABLES,
  isAmong,
  type EquipmentTable,
} from "../../study/catalogue.ts";
import { consequencesOfDeleting } from "../../study/edits/index.ts";
import { counted } from "../../study/values.ts";
import { dispatch, hintOf, keysText, useCommands } from "../commands/command.ts";
import { IconButton } from "../common/Button.tsx";
import { showTrip } from "../security/trips-store.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { select, useSelection } from "../store/selection.ts";
import { useStudy } from "../store/study.ts";
import { DeleteDialog } from "../tables/DeleteDialog.tsx";
import { Chips } from "./controls/Chips.tsx";
import { HoverCard } from "./controls/HoverCard.tsx";
import { Toolbar } from "./controls/Toolbar.tsx";
import { TripNote } from "./controls/TripNote.tsx";
import { chooseTool, useDiagram, type Tool } from "./diagram-store.ts";
import "./diagram.css";
import { deleteNow, subjectOf } from "./editing/commands.ts";
import { ESCAPE } from "./editing/escape.ts";
import { Keyboard } from "./editing/keyboard.ts";
import { DIAGRAM } from "./editing/keys.ts";
import { listenToPointer } from "./editing/pointer.ts";
import { busIndexes, sketchBranch } from "./editing/sketches.ts";
import { Legend } from "./Legend.tsx";
import { keyOf } from "./model/network.ts";
import { useSites } from "./placing/use-sites.ts";
import { placerOf } from "./shown-positions.ts";
import type { Stage } from "./stage.ts";
import { usePicture } from "./use-picture.ts";
import { useStage } from "./use-stage.ts";
import { useTripReadings } from "./use-trip-readings.ts";

const HINTS: Record<Exclude<Tool, EquipmentTable>, string | undefined> = {
  select: undefined,
  "what-if": "Click a circuit or a unit to take it out or put it back. The study does not change.",
  buses: "Click where the new bus goes.",
};

function hintFor(tool: Tool): string | undefined {
  if (isAmong(INJECTION_TABLES, tool)) return `Click the bus of the new ${CATALOGUE[tool].singular}.`;
  return isAmong(BRANCH_TABLES, tool) ? "Drag from one bus to another." : HINTS[tool];
}

const { commands } = DIAGRAM;
const MAIN_KEYS = [
  `${keysText(commands.step)}: next bus`,
  `${keysText(commands.next)}: what is at it`,
  `${keysText(commands.move)}: move`,
  `${keysText(commands.buses, commands.circuits, commands.thermal)}: add`,
  `${keysText(commands["what-if"])}: what-if`,
  `${keysText(commands.search)}: search`,
].join(" · ");
const ZOOM_BUTTONS = [
  [Plus, commands.zoomIn],
  [Minus, commands.zoomOut],
  [Scan, commands.fit],
] as const;

function Hint({ waitingFor }: { waitingFor: number | undefined }): ReactElement {
  const { tool, begunAt, layingOut, announcement } = useDiagram();
  const hint = begunAt ? "Now choose the bus at the other end." : hintFor(tool);
  const busy = layingOut
    ? "Laying out…"
    : waitingFor !== undefined && `Laying out ${counted(waitingFor, "bus", "buses")}…`;
  return (
    <div aria-live="polite">
      {(busy || hint) && (
        <p className="diagram-hint">{busy || `${hint} ${keysText(ESCAPE.commands.select)} ends.`}</p>
      )}
      <p className="visually-hidden">{announcement}</p>
    </div>
  );
}

function Deletion(): ReactElement | null {
  const deleting = useDiagram((state) => state.deleting);
  return (
    deleting && (
      <DeleteDialog
        subject={subjectOf(deleting)}
        consequences={consequencesOfDeleting(useStudy.getState().study, deleting)}
        onDelete={() => deleteNow(deleting)}
        onClose={() => useDiagram.setState({ deleting: null })}
      />
    )
  );
}

/** Keeps the camera and the sketch in step with what is selected, asked for, or begun. */
function useRequests(stage: Stage | undefined): void {
  const selection = useSelection((state) => state.selection);
  const zoomRequest = useDiagram((state) => state.zoomRequest);
  const begunAt = useDiagram((state) => state.begunAt);
  useEffect(() => stage?.reveal(busIndexes(stage, selection)), [stage, selection]);
  useEffect(() => {
    if (!stage || !zoomRequest) return;
    stage.zoomTo(busIndexes(stage, zoomRequest));
    useDiagram.setState({ zoomRequest: null });
  }, [stage, zoomRequest]);
  useEffect(() => {
    if (stage && begunAt) sketchBranch(stage, begunAt, begunAt);
    else stage?.surface.sketch([]);
  }, [stage, begunAt]);
}

function OpenDiagram({ opened }: { opened: number }): ReactElement {
  const helpId = useId();
  const [stage, attach] = useStage(true);
  const trips = useTripReadings();
  const picture = usePicture(trips.readings);
  const sites = useSites(picture.network, placerOf(opened));
  const selection = useSelection((state) => state.selection);
  const selected = useMemo(() => new Set(selection.map(keyOf)), [selection]);
  const tool = useDiagram((state) => state.tool);
  const animated = useDiagram((state) => state.animated);
  const solvingRun = useRun((state) => state.running);
  const solvingPlans = usePlans((state) => state.running);
  const [enlarged, setEnlarged] = useState(false);
  const keyboard = useMemo(() => stage && new Keyboard(stage), [stage]);

  // While an edit is being laid out, the picture from before it stays.
  useLayoutEffect(
    () => sites && stage?.show({ picture, sites, selected }),
    [stage, picture, sites, selected],
  );
  useEffect(() => stage && listenToPointer(stage), [stage]);
  // An empty study has only one thing to begin with.
  useEffect(() => chooseTool(useStudy.getState().study.buses.length === 0 ? "buses" : "select"), []);
  useRequests(stage);
  const leave = ({ target }: KeyboardEvent): void => {
    if (trips.note) return showTrip(null);
    setEnlarged(false);
    if (target === stage?.element) select([]);
  };
  useCommands(ESCAPE, leave, true);

  return (
    <div className="diagram" data-enlarged={enlarged || undefined}>
      <Toolbar network={picture.network} colourMode={picture.mode} stage={stage} />
      <TripNote {...trips} />
      <div className="diagram-viewport">
        <div
          ref={attach}
          className="diagram-stage"
          role="application"
          aria-label="One-line diagram"
          aria-describedby={helpId}
          aria-busy={!sites}
          tabIndex={0}
          data-tool={tool}
          data-still={!animated || solvingRun || solvingPlans || undefined}
          onKeyDown={(event) => {
            if (keyboard?.stage.showing && dispatch(DIAGRAM, keyboard, event.nativeEvent))
              event.preventDefault();
          }}
        />
        <p id={helpId} className="diagram-keys">
          {MAIN_KEYS}
        </p>
        {stage && <Chips picture={picture} stage={stage} />}
        <Hint waitingFor={sites ? undefined : picture.network.buses.length} />
        <div className="diagram-zoom">
          {ZOOM_BUTTONS.map(([icon, command]) => (
            <IconButton
              key={command.label}
              icon={icon}
              label={command.label}
              title={hintOf(command)}
              onClick={() => keyboard && command.run?.(keyboard, new KeyboardEvent("keydown"))}
            />
          ))}
          <IconButton
            icon={enlarged ? Minimize2 : Maximize2}
            label={enlarged ? "Back to the workbench" : "Fill the window"}
            onClick={() => setEnlarged(!enlarged)}
          />
        </div>
        {stage && <HoverCard stage={stage} picture={picture} />}
      </div>
      <Legend stage={stage} />
      <Deletion />
    </div>
  );
}

/** The workbench's one-line diagram, which starts afresh with each study that is opened. */
export function Diagram(): ReactElement {
  const opened = useStudy((state) => state.opened);
  return <OpenDiagram key={opened} opened={opened} />;
}
