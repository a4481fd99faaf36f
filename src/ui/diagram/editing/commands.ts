import { CATALOGUE, type BranchTable, type InjectionTable } from "../../../study/catalogue.ts";
import {
  addElement,
  consequencesOfDeleting,
  deleteElements,
  findRow,
  interfaceFromBranches,
  moveBuses,
  type Row,
} from "../../../study/edits/index.ts";
import { branchIds } from "../../../study/edits/members.ts";
import type { Point } from "../../../study/layout/index.ts";
import { FLAT } from "../../../study/layout/projection.ts";
import { USUAL_LENGTH } from "../../../study/layout/solve.ts";
import type { ElementRef, ElementTable, Study } from "../../../study/types.ts";
import { notify, notifyError } from "../../common/notify.ts";
import { toggleOutage, useLevel } from "../../store/level.ts";
import { select, useSelection } from "../../store/selection.ts";
import { edit, useStudy } from "../../store/study.ts";
import { announce, useDiagram } from "../diagram-store.ts";
import { isEquipment, networkOf } from "../model/network.ts";
import { layOutInWorker } from "../placing/lay-out.ts";
import { neighboursIn } from "../placing/placer.ts";
import { positionOf, withShownPositions } from "../shown-positions.ts";
import type { Stage } from "../stage.ts";

/** "bus City", or "3 elements". */
export function subjectOf(elements: ElementRef[]): string {
  const [first] = elements;
  const { singular, plural } = CATALOGUE[first.table];
  if (elements.length === 1) return `${singular} ${first.id}`;
  return `${elements.length} ${elements.every(({ table }) => table === first.table) ? plural : "elements"}`;
}

function commitAdded(study: Study, ref: ElementRef): void {
  edit(`Add ${subjectOf([ref])}`, () => study);
  select([ref]);
  announce(`Added ${subjectOf([ref])}`);
}

function add(table: ElementTable, fields: Row, prepare: (study: Study) => Study = (study) => study): void {
  const { study, ref } = addElement(prepare(useStudy.getState().study), table, fields);
  commitAdded(study, ref);
}

export function addBus(stage: Stage, point: Point): void {
  if (!stage.showing) return;
  const { picture, sites } = stage.showing;
  stage.following = false;
  const position = positionOf(point, picture.network.projection, sites.spacing);
  add("buses", { position }, withShownPositions);
}

/** Drawing on the diagram fixes the automatic positions, or the new branch would lay it out anew. */
export function addBranch(table: BranchTable, from: ElementRef, to: ElementRef): void {
  useDiagram.setState({ begunAt: null });
  if (from.id !== to.id) add(table, { from: from.id, to: to.id }, withShownPositions);
}

export function addUnit(table: InjectionTable, bus: ElementRef): void {
  add(table, { bus: bus.id });
}

/** Of the circuits and links that are selected. It has no limits yet. */
export function addInterface(): void {
  const { study: before } = useStudy.getState();
  const ids = branchIds(useSelection.getState().selection.filter((ref) => findRow(before, ref)));
  if (ids.length === 0) return notify("Select the circuits of the interface first, with Shift-click.");
  const { study, id } = interfaceFromBranches(before, ids);
  commitAdded(study, { table: "interfaces", id });
}

/** Moves buses, by index, across the plane. Moves with one `merge` key are undone together. */
export function moveBy(stage: Stage, buses: number[], by: Point, merge?: string): void {
  if (!stage.showing || buses.length === 0) return;
  const { picture, sites } = stage.showing;
  const { network } = picture;
  stage.following = false;
  const positions = buses.map((bus) => {
    const point = { x: sites.points[bus].x + by.x, y: sites.points[bus].y + by.y };
    return [network.buses[bus].ref.id, positionOf(point, network.projection, sites.spacing)] as const;
  });
  const subject = subjectOf(buses.map((bus) => network.buses[bus].ref));
  edit(`Move ${subject}`, (study) => moveBuses(withShownPositions(study), new Map(positions)), { merge });
}

export function deleteNow(elements: ElementRef[]): void {
  edit(`Delete ${subjectOf(elements)}`, (study) => deleteElements(study, elements));
  select([]);
  announce(`Deleted ${subjectOf(elements)}`);
}

/** Asks first where other things would go too. */
export function deleteSelection(): void {
  const { study } = useStudy.getState();
  const elements = useSelection.getState().selection.filter((ref) => findRow(study, ref));
  if (elements.length === 0) return;
  if (consequencesOfDeleting(study, elements).length > 0) useDiagram.setState({ deleting: elements });
  else deleteNow(elements);
}

/** Takes the equipment among these out as a what-if, or puts it back if all of it is out. */
export function toggleWhatIf(elements: ElementRef[]): void {
  const { study } = useStudy.getState();
  const out = new Set(useLevel.getState().request.outages);
  const equipment = elements.filter((ref) => isEquipment(ref) && findRow(study, ref));
  const standing = equipment.filter(({ id }) => !out.has(id));
  const changing = standing.length > 0 ? standing : equipment;
  if (changing.length === 0) return;
  for (const { id } of changing) toggleOutage(id);
  announce(`${standing.length > 0 ? "Took out" : "Put back"} ${subjectOf(changing)}`);
}

/** Replaces every position by an automatic one, which in a geographic study is no longer a place on the globe. */
export async function layOutAgain(stage: Stage): Promise<void> {
  const { study, opened } = useStudy.getState();
  const network = networkOf(study);
  useDiagram.setState({ layingOut: true });
  try {
    const points = await layOutInWorker({
      neighbours: neighboursIn(network),
      given: network.buses.map(() => undefined),
    });
    if (useStudy.getState().opened !== opened) return;
    const positions = new Map(
      network.buses.map(({ ref, index }) => [ref.id, positionOf(points[index], FLAT, USUAL_LENGTH)]),
    );
    stage.fit();
    edit("Lay out again", (now) =>
      moveBuses(now.geographic ? { ...now, geographic: false } : now, positions),
    );
    announce("Laid out again");
    if (study.geographic) notify("The study is no longer geographic. Undo brings its coordinates back.");
  } catch (error) {
    notifyError(error);
  } finally {
    useDiagram.setState({ layingOut: false });
  }
}
