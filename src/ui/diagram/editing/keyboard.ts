import { least } from "d3";
import type { BranchTable, InjectionTable } from "../../../study/catalogue.ts";
import type { Point } from "../../../study/layout/index.ts";
import type { ElementRef } from "../../../study/types.ts";
import { sameElement, select, useSelection } from "../../store/selection.ts";
import { announce, chooseTool, useDiagram } from "../diagram-store.ts";
import { keyOf, type DrawnBus } from "../model/network.ts";
import { toPlane } from "../scene/frame.ts";
import type { Showing, Stage } from "../stage.ts";
import { addBus, addUnit, deleteSelection, moveBy, toggleWhatIf } from "./commands.ts";
import { applyToolTo } from "./pointer.ts";
import { busIndexes, isBus, sketchBranch } from "./sketches.ts";

const ARROWS = new Map<string, Point>([
  ["ArrowLeft", { x: -1, y: 0 }],
  ["ArrowRight", { x: 1, y: 0 }],
  ["ArrowUp", { x: 0, y: -1 }],
  ["ArrowDown", { x: 0, y: 1 }],
]);
const MOVE_PIXELS = 12;
const PAN_PIXELS = 80;
export const ZOOM_STEP = 1.5;

let keyMoves = 0;

/** The keys of the diagram. It keeps its place, a bus, while the selection steps through what is at that bus. */
export class Keyboard {
  private readonly stage: Stage;
  private place: ElementRef | undefined;
  /** What Space has kept, and so stays selected as the arrows move on. */
  private kept: ElementRef[] = [];

  constructor(stage: Stage) {
    this.stage = stage;
  }

  private busInHand({ picture }: Showing): DrawnBus | undefined {
    const near = busIndexes(this.stage, useSelection.getState().selection.slice(-1));
    const buses = near.map((index) => picture.network.buses[index]);
    return buses.find(({ ref }) => this.place && sameElement(ref, this.place)) ?? buses[0];
  }

  private centre(): Point {
    return toPlane(this.stage.camera, { x: this.stage.size.width / 2, y: this.stage.size.height / 2 });
  }

  private goTo({ picture, selected }: Showing, ref: ElementRef): void {
    this.kept = this.kept.filter((kept) => selected.has(keyOf(kept)));
    select([...this.kept.filter((kept) => !sameElement(kept, ref)), ref]);
    announce(picture.wording.sentence(picture.network.byKey.get(keyOf(ref))!));
    const { begunAt } = useDiagram.getState();
    if (begunAt) sketchBranch(this.stage, begunAt, ref);
  }

  /** To the nearest bus that way, where sideways distance counts double; at first, to the one in the middle. */
  private step(showing: Showing, way: Point): void {
    const from = this.busInHand(showing);
    const origin = from ? showing.sites.points[from.index] : this.centre();
    const effort = ({ index }: DrawnBus): number => {
      const [dx, dy] = [showing.sites.points[index].x - origin.x, showing.sites.points[index].y - origin.y];
      const ahead = dx * way.x + dy * way.y;
      if (!from) return Math.hypot(dx, dy);
      return ahead > 0 ? ahead + 2 * Math.abs(dx * way.y - dy * way.x) : Infinity;
    };
    const next = least(showing.picture.network.buses, effort);
    if (!next || effort(next) === Infinity) return;
    this.place = next.ref;
    this.goTo(showing, next.ref);
  }

  private cycle(showing: Showing, by: number): void {
    const bus = this.busInHand(showing);
    if (!bus) return this.step(showing, { x: 0, y: 0 });
    const ring = [bus, ...bus.branches, ...bus.units];
    const now = useSelection.getState().selection.at(-1)!;
    this.place = bus.ref;
    this.goTo(showing, ring.at((ring.findIndex(({ ref }) => sameElement(ref, now)) + by) % ring.length)!.ref);
  }

  /** At the free place nearest to the bus in hand, or to the middle of the view. */
  private addBusNearby(showing: Showing): void {
    const { points, spacing } = showing.sites;
    const bus = this.busInHand(showing);
    const origin = bus ? points[bus.index] : this.centre();
    for (let turn = 0; ; turn++) {
      const radius = spacing * Math.ceil(turn / 6);
      const angle = ((turn - 1) * Math.PI) / 3;
      const point = { x: origin.x + radius * Math.cos(angle), y: origin.y + radius * Math.sin(angle) };
      if (points.every(({ x, y }) => Math.hypot(x - point.x, y - point.y) > 0.8 * spacing)) {
        return addBus(this.stage, point);
      }
    }
  }

  private begin(showing: Showing, tool: BranchTable): void {
    const bus = this.busInHand(showing);
    useDiagram.setState({ tool, begunAt: bus?.ref ?? null });
    announce(`Go to the ${bus ? "other" : "first"} bus with the arrow keys, and press Enter`);
  }

  private arrow(showing: Showing, way: Point, event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey)
      return this.stage.panBy({ x: -way.x * PAN_PIXELS, y: -way.y * PAN_PIXELS });
    if (!event.shiftKey) return this.step(showing, way);
    const distance = MOVE_PIXELS / this.stage.camera.k;
    const buses = busIndexes(this.stage, useSelection.getState().selection.filter(isBus));
    // A key that is held down makes one undo step.
    if (!event.repeat) keyMoves++;
    moveBy(this.stage, buses, { x: way.x * distance, y: way.y * distance }, `diagram key ${keyMoves}`);
  }

  private actionOf(showing: Showing, key: string): (() => void) | undefined {
    const { selection } = useSelection.getState();
    const { tool } = useDiagram.getState();
    const bus = this.busInHand(showing);
    const unit = (table: InjectionTable) => (): void => (bus ? addUnit(table, bus.ref) : chooseTool(table));
    const actions: Record<string, () => void> = {
      "+": () => this.stage.zoomBy(ZOOM_STEP),
      "=": () => this.stage.zoomBy(ZOOM_STEP),
      "-": () => this.stage.zoomBy(1 / ZOOM_STEP),
      "0": () => this.stage.fit(),
      z: () => this.stage.zoomTo(busIndexes(this.stage, selection)),
      n: () => this.cycle(showing, 1),
      p: () => this.cycle(showing, -1),
      " ": () => {
        this.kept = selection;
        announce(`${selection.length} kept selected`);
      },
      b: () => this.addBusNearby(showing),
      c: () => this.begin(showing, "circuits"),
      l: () => this.begin(showing, "links"),
      g: unit("thermal"),
      h: unit("hydro"),
      r: unit("renewables"),
      o: () => toggleWhatIf(selection),
      delete: deleteSelection,
      backspace: deleteSelection,
      enter: () => {
        if (tool === "buses") this.addBusNearby(showing);
        else if (tool === "what-if") toggleWhatIf(selection);
        else if (bus && tool !== "select") applyToolTo(bus.ref);
      },
    };
    return Object.hasOwn(actions, key) ? actions[key] : undefined;
  }

  /** Whether the key was the diagram's. */
  handle(event: KeyboardEvent): boolean {
    const { showing } = this.stage;
    if (!showing || event.altKey) return false;
    const way = ARROWS.get(event.key);
    const key = event.key.toLowerCase();
    if (way) this.arrow(showing, way, event);
    else if (event.ctrlKey || event.metaKey) {
      if (key !== "a") return false;
      select(showing.picture.network.buses.map(({ ref }) => ref));
    } else {
      const action = this.actionOf(showing, key);
      if (!action) return false;
      action();
    }
    return true;
  }
}
