import { least } from "d3";
import type { BranchTable, InjectionTable } from "../../../study/catalogue.ts";
import type { Point } from "../../../study/layout/index.ts";
import type { ElementRef } from "../../../study/types.ts";
import { sameElement, select, useSelection } from "../../store/selection.ts";
import { announce, chooseTool, useDiagram } from "../diagram-store.ts";
import { keyOf, type DrawnBus } from "../model/network.ts";
import { toPlane } from "../scene/frame.ts";
import type { Showing, Stage } from "../stage.ts";
import { addBus, addUnit, moveBy, toggleWhatIf } from "./commands.ts";
import { applyToolTo } from "./pointer.ts";
import { busIndexes, isBus, sketchBranch } from "./sketches.ts";

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const MOVE_PIXELS = 12;
const PAN_PIXELS = 80;

let keyMoves = 0;

const selection = (): ElementRef[] => useSelection.getState().selection;

/** What the keys of the diagram do. It keeps its place, a bus, while the selection steps through what is at that bus. */
export class Keyboard {
  readonly stage: Stage;
  private place: ElementRef | undefined;
  /** What Space has kept, and so stays selected as the arrows move on. */
  private kept: ElementRef[] = [];

  constructor(stage: Stage) {
    this.stage = stage;
  }

  /** Keys are heard only while the stage shows something. */
  private get showing(): Showing {
    return this.stage.showing!;
  }

  private busInHand(): DrawnBus | undefined {
    const near = busIndexes(this.stage, selection().slice(-1));
    const buses = near.map((index) => this.showing.picture.network.buses[index]);
    return buses.find(({ ref }) => this.place && sameElement(ref, this.place)) ?? buses[0];
  }

  private centre(): Point {
    return toPlane(this.stage.camera, { x: this.stage.size.width / 2, y: this.stage.size.height / 2 });
  }

  private goTo(ref: ElementRef): void {
    const { picture, selected } = this.showing;
    this.kept = this.kept.filter((kept) => selected.has(keyOf(kept)));
    select([...this.kept.filter((kept) => !sameElement(kept, ref)), ref]);
    announce(picture.wording.sentence(picture.network.byKey.get(keyOf(ref))!));
    const { begunAt } = useDiagram.getState();
    if (begunAt) sketchBranch(this.stage, begunAt, ref);
  }

  /** To the nearest bus that way, where sideways distance counts double; at first, to the one in the middle. */
  step(arrow: string): void {
    const { sites, picture } = this.showing;
    const way = ARROWS[arrow];
    const from = this.busInHand();
    const origin = from ? sites.points[from.index] : this.centre();
    const effort = ({ index }: DrawnBus): number => {
      const [dx, dy] = [sites.points[index].x - origin.x, sites.points[index].y - origin.y];
      const ahead = dx * way.x + dy * way.y;
      if (!from) return Math.hypot(dx, dy);
      return ahead > 0 ? ahead + 2 * Math.abs(dx * way.y - dy * way.x) : Infinity;
    };
    const next = least(picture.network.buses, effort);
    if (!next || effort(next) === Infinity) return;
    this.place = next.ref;
    this.goTo(next.ref);
  }

  cycle(by: number): void {
    const bus = this.busInHand();
    if (!bus) return this.step("ArrowRight");
    const ring = [bus, ...bus.branches, ...bus.units];
    const now = selection().at(-1)!;
    this.place = bus.ref;
    this.goTo(ring.at((ring.findIndex(({ ref }) => sameElement(ref, now)) + by) % ring.length)!.ref);
  }

  /** At the free place nearest to the bus in hand, or to the middle of the view. */
  addBusNearby(): void {
    const { points, spacing } = this.showing.sites;
    const bus = this.busInHand();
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

  begin(tool: BranchTable): void {
    const bus = this.busInHand();
    useDiagram.setState({ tool, begunAt: bus?.ref ?? null });
    announce(`Go to the ${bus ? "other" : "first"} bus with the arrow keys, and press Enter`);
  }

  pan(arrow: string): void {
    this.stage.panBy({ x: -ARROWS[arrow].x * PAN_PIXELS, y: -ARROWS[arrow].y * PAN_PIXELS });
  }

  move({ key, repeat }: KeyboardEvent): void {
    const distance = MOVE_PIXELS / this.stage.camera.k;
    const by = { x: ARROWS[key].x * distance, y: ARROWS[key].y * distance };
    // A key that is held down makes one undo step.
    if (!repeat) keyMoves++;
    moveBy(this.stage, busIndexes(this.stage, selection().filter(isBus)), by, `diagram key ${keyMoves}`);
  }

  keep(): void {
    this.kept = selection();
    announce(`${this.kept.length} kept selected`);
  }

  selectBuses(): void {
    select(this.showing.picture.network.buses.map(({ ref }) => ref));
  }

  zoomToSelection(): void {
    this.stage.zoomTo(busIndexes(this.stage, selection()));
  }

  addUnit(table: InjectionTable): void {
    const bus = this.busInHand();
    if (bus) addUnit(table, bus.ref);
    else chooseTool(table);
  }

  whatIf(): void {
    toggleWhatIf(selection());
  }

  applyTool(): void {
    const { tool } = useDiagram.getState();
    const bus = this.busInHand();
    if (tool === "buses") this.addBusNearby();
    else if (tool === "what-if") this.whatIf();
    else if (bus && tool !== "select") applyToolTo(bus.ref);
  }
}
