import { BRANCH_TABLES, INJECTION_TABLES, isAmong, type BranchTable } from "../../../study/catalogue.ts";
import { boundsOf } from "../../../study/layout/arrange.ts";
import type { Point } from "../../../study/layout/index.ts";
import type { ElementRef } from "../../../study/types.ts";
import { sameElement, select, toggleSelected, useSelection } from "../../store/selection.ts";
import { useDiagram } from "../diagram-store.ts";
import { isEquipment, keyOf } from "../model/network.ts";
import { contains, toPlane, toScreen } from "../scene/frame.ts";
import { circle, rectangle } from "../scene/marks.ts";
import type { Showing, Stage } from "../stage.ts";
import { addBranch, addBus, addUnit, moveBy, toggleWhatIf } from "./commands.ts";
import { busIndexes, isBus, sketchBranch } from "./sketches.ts";

interface Drag {
  move(to: Point): void;
  drop(at: Point): void;
}

/** A press that travels less than this many pixels is a click. */
const CLICK_DISTANCE = 4;
/** Where buses stand closer than this many pixels, dropping one on another is likelier a slip than a circuit. */
const LEAST_PITCH_TO_JOIN = 48;

function otherBusAt(stage: Stage, point: Point, not: ElementRef): ElementRef | undefined {
  return stage.elementAt(point, (ref) => isBus(ref) && !sameElement(ref, not));
}

function joining(stage: Stage, from: ElementRef, table: BranchTable): Drag {
  return {
    move: (to) => sketchBranch(stage, from, otherBusAt(stage, to, from) ?? to),
    drop(at) {
      const to = otherBusAt(stage, at, from);
      if (to) addBranch(table, from, to);
    },
  };
}

/** Moves the selection, or the bus alone. A single bus that is dropped on another draws a circuit instead. */
function moving(stage: Stage, showing: Showing, bus: ElementRef, start: Point): Drag {
  const { selection } = useSelection.getState();
  const carried = selection.some((ref) => sameElement(ref, bus)) ? selection.filter(isBus) : [bus];
  const buses = busIndexes(stage, carried);
  const { points, spacing } = showing.sites;
  const origin = toPlane(stage.camera, start);
  const mayJoin = buses.length === 1 && spacing * stage.camera.k >= LEAST_PITCH_TO_JOIN;
  const travel = (to: Point): Point => {
    const { x, y } = toPlane(stage.camera, to);
    return { x: x - origin.x, y: y - origin.y };
  };
  return {
    move(to) {
      const target = mayJoin && otherBusAt(stage, to, bus);
      const by = target ? { x: 0, y: 0 } : travel(to);
      const moved = points.slice();
      for (const index of buses) moved[index] = { x: points[index].x + by.x, y: points[index].y + by.y };
      if (target) sketchBranch(stage, bus, target);
      else {
        // A canvas takes too long to paint for each step of the pointer, so only rings follow it.
        const rings = stage.surface.usesCanvas
          ? buses.map((index) => circle(toScreen(stage.camera, moved[index]), 5))
          : [];
        stage.surface.sketch([{ d: rings.join(""), stroke: showing.picture.palette.accent, width: 2 }]);
      }
      if (!stage.surface.usesCanvas) stage.preview(moved);
    },
    drop(at) {
      const target = mayJoin && otherBusAt(stage, at, bus);
      if (target) return addBranch("circuits", bus, target);
      moveBy(stage, buses, travel(at));
      select(carried);
    },
  };
}

function boxing(stage: Stage, { picture, sites }: Showing, start: Point): Drag {
  const { accent } = picture.palette;
  return {
    move(to) {
      const centre = { x: (start.x + to.x) / 2, y: (start.y + to.y) / 2 };
      const d = rectangle(centre, Math.abs(to.x - start.x) / 2, Math.abs(to.y - start.y) / 2);
      stage.surface.sketch([
        { d, fill: accent, opacity: 0.1 },
        { d, stroke: accent, width: 1 },
      ]);
    },
    drop(at) {
      const box = boundsOf([start, at]);
      const inside = picture.network.buses.filter(({ index }) =>
        contains(box, toScreen(stage.camera, sites.points[index])),
      );
      const refs = [...useSelection.getState().selection, ...inside.map(({ ref }) => ref)];
      select([...new Map(refs.map((ref) => [keyOf(ref), ref])).values()]);
    },
  };
}

/** What a press would do if it became a drag; nothing where it should pan. */
function dragFrom(stage: Stage, point: Point, event: PointerEvent): Drag | undefined {
  const { showing } = stage;
  const { tool } = useDiagram.getState();
  if (!showing || event.button !== 0 || !event.isPrimary) return undefined;
  const joins = tool === "buses" || isAmong(BRANCH_TABLES, tool);
  if (event.shiftKey && !joins) return boxing(stage, showing, point);
  const bus = stage.elementAt(point, joins ? isBus : undefined);
  if (!bus || !isBus(bus) || showing.picture.network.byKey.get(keyOf(bus))?.onlyIn === "base")
    return undefined;
  if (joins) return joining(stage, bus, isAmong(BRANCH_TABLES, tool) ? tool : "circuits");
  // From afar buses cover the map, and a drag on one that is not selected means to pan.
  const crowded = stage.scene?.frame.detail === "dots" && !showing.selected.has(keyOf(bus));
  return crowded ? undefined : moving(stage, showing, bus, point);
}

/** Does what the tool in hand does to a bus. */
export function applyToolTo(bus: ElementRef): void {
  const { tool, begunAt } = useDiagram.getState();
  if (isAmong(BRANCH_TABLES, tool)) {
    if (begunAt) addBranch(tool, begunAt, bus);
    else useDiagram.setState({ begunAt: bus });
  } else if (isAmong(INJECTION_TABLES, tool)) addUnit(tool, bus);
  else select([bus]);
}

function click(stage: Stage, point: Point, event: MouseEvent): void {
  const { tool } = useDiagram.getState();
  if (tool === "what-if" || event.altKey) {
    const equipment = stage.elementAt(point, isEquipment);
    if (equipment) return toggleWhatIf([equipment]);
  }
  const element = stage.elementAt(point);
  const bus = tool === "select" || tool === "what-if" ? undefined : stage.elementAt(point, isBus);
  if (bus) applyToolTo(bus);
  else if (tool === "buses") addBus(stage, toPlane(stage.camera, point));
  else if (event.shiftKey || event.ctrlKey || event.metaKey) {
    if (element) toggleSelected(element);
  } else {
    useDiagram.setState({ begunAt: null });
    select(element ? [element] : []);
  }
}

/** Makes the stage answer the pointer, and returns the function that stops it. */
export function listenToPointer(stage: Stage): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  let press: { start: Point; drag: Drag; showing: Showing | undefined } | undefined;
  let dragged = false;
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => stage.element.addEventListener(type, listener, { signal });
  const end = (): void => {
    if (press?.showing && dragged) {
      stage.preview(press.showing.sites.points);
      stage.surface.sketch([]);
    }
    press = undefined;
  };

  stage.mayPan = (event) =>
    event.type === "dblclick"
      ? useDiagram.getState().tool === "select" && useSelection.getState().selection.length === 0
      : !press;
  on("pointerdown", (event) => {
    end();
    const start = stage.pointOf(event);
    const drag = dragFrom(stage, start, event);
    press = drag && { start, drag, showing: stage.showing };
    dragged = false;
    if (press) stage.element.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    const point = stage.pointOf(event);
    const { begunAt } = useDiagram.getState();
    if (press) {
      dragged ||= Math.hypot(point.x - press.start.x, point.y - press.start.y) > CLICK_DISTANCE;
      if (dragged) press.drag.move(point);
    } else if (begunAt) sketchBranch(stage, begunAt, otherBusAt(stage, point, begunAt) ?? point);
  });
  on("pointerup", (event) => {
    const drag = dragged ? press?.drag : undefined;
    end();
    drag?.drop(stage.pointOf(event));
  });
  on("pointercancel", end);
  addEventListener("keydown", (event) => event.key === "Escape" && end(), { signal, capture: true });
  on("click", (event) => {
    if (!dragged) click(stage, stage.pointOf(event), event);
    dragged = false;
  });
  return () => controller.abort();
}
