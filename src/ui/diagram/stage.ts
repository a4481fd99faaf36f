import {
  pointer,
  select,
  zoom,
  zoomIdentity,
  type D3ZoomEvent,
  type Selection,
  type ZoomTransform,
} from "d3";
import type { Point } from "../../study/layout/index.ts";
import type { ElementRef } from "../../study/types.ts";
import type { Picture } from "./model/picture.ts";
import type { Sites } from "./model/sites.ts";
import { Surface } from "./paint/surface.ts";
import { cameraOver } from "./scene/fit.ts";
import { contains, frameOf, grown, toPlane, toScreen, type Camera, type Size } from "./scene/frame.ts";
import { elementAt, sceneOf, type Scene } from "./scene/scene.ts";
import { forgetTextWidths } from "./scene/text-width.ts";

export interface Showing {
  picture: Picture;
  sites: Sites;
  selected: ReadonlySet<string>;
}

/** Up to this many buses are drawn afresh in each frame of a zoom. More are moved as one picture until it rests. */
const LIVE_BUSES = 150;
/** Drawn beyond each edge, for panning into. */
const MARGIN = 280;
const REST_MS = 140;
const GLIDE_MS = 350;
const POINTER_SLACK = 6;

/** The diagram's viewport: it owns the camera, and draws what it is shown whenever either changes. */
export class Stage {
  readonly element: HTMLElement;
  readonly surface: Surface;
  showing: Showing | undefined;
  scene: Scene | undefined;
  camera: Camera = zoomIdentity;
  size: Size = { width: 0, height: 0 };
  /** Until the user takes the camera, it keeps the whole network in view. */
  following = true;
  /** Says whether a press may start a pan; an edit may claim it instead. */
  mayPan: (event: Event) => boolean = () => true;

  private readonly host: Selection<HTMLElement, unknown, null, undefined>;
  private readonly zoom = zoom<HTMLElement, unknown>().clickDistance(4);
  private readonly observer: ResizeObserver;
  private readonly listeners = new Set<(scene: Scene) => void>();
  private frameRequest = 0;
  private stepTimer: ReturnType<typeof setTimeout> | undefined;
  private restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: HTMLElement, zoomable: boolean) {
    this.element = host;
    this.host = select(host);
    this.surface = new Surface(host);
    this.zoom
      .extent(() => [
        [0, 0],
        [this.size.width, this.size.height],
      ])
      .filter((event: MouseEvent) => event.type === "wheel" || (event.button !== 2 && this.mayPan(event)))
      .on("zoom", (event: D3ZoomEvent<HTMLElement, unknown>) => this.moved(event));
    if (zoomable) this.host.call(this.zoom);
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.size = { width: contentRect.width, height: contentRect.height };
      this.refresh(this.following);
    });
    this.observer.observe(host);
    document.fonts.addEventListener("loadingdone", this.remeasure);
  }

  private readonly remeasure = (): void => {
    forgetTextWidths();
    this.drawSoon();
  };

  dispose(): void {
    this.observer.disconnect();
    document.fonts.removeEventListener("loadingdone", this.remeasure);
    this.host.interrupt().on(".zoom", null);
    cancelAnimationFrame(this.frameRequest);
    clearTimeout(this.stepTimer);
    clearTimeout(this.restTimer);
    this.surface.dispose();
  }

  /** Calls back after each drawing, until the returned function is called. */
  listen(listener: (scene: Scene) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  show(showing: Showing | undefined): void {
    const before = this.showing;
    this.showing = showing;
    if (!showing) {
      this.scene = undefined;
      this.following = true;
      this.surface.clear();
    } else if (showing.sites === before?.sites) {
      const hasNewNumbers = showing.picture !== before.picture && showing.selected === before.selected;
      if (hasNewNumbers && showing.sites.points.length > LIVE_BUSES) this.drawInSteps();
      else this.drawSoon();
    } else {
      const reprojected = showing.picture.network.projection !== before?.picture.network.projection;
      const wasInView = before !== undefined && this.sees(before.sites.points);
      this.refresh(this.following || reprojected || (wasInView && !this.sees(showing.sites.points)));
    }
  }

  private sees(points: Point[]): boolean {
    const viewport = { left: 0, top: 0, right: this.size.width, bottom: this.size.height };
    return points.some((point) => contains(viewport, toScreen(this.camera, point)));
  }

  private refresh(refit: boolean): void {
    if (!this.showing || this.size.width === 0 || this.size.height === 0) return;
    const { sites } = this.showing;
    const whole = cameraOver(sites.points, sites, this.size);
    this.zoom.scaleExtent([whole.k / 5, Math.max(4 * whole.k, 4000 / sites.spacing)]);
    if (refit) {
      this.following = true;
      this.moveTo(whole, false);
    }
    this.drawSoon();
  }

  private moved({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>): void {
    this.camera = transform;
    if (sourceEvent) this.following = false;
    if (!this.scene || this.scene.frame.places.length <= LIVE_BUSES) return this.drawSoon();
    const { camera: painted, network } = this.scene.frame;
    this.surface.shift(painted, transform);
    clearTimeout(this.restTimer);
    // A short pan over a canvas uncovers nothing new, unless a map's scale bar has to stay in its corner.
    const travel = Math.max(Math.abs(transform.x - painted.x), Math.abs(transform.y - painted.y));
    const covered =
      this.surface.usesCanvas &&
      !network.projection.geographic &&
      transform.k === painted.k &&
      travel < MARGIN;
    if (!covered) this.restTimer = setTimeout(() => this.drawSoon(), REST_MS);
  }

  private drawSoon(): void {
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      clearTimeout(this.restTimer);
      clearTimeout(this.stepTimer);
      this.paint(this.compose());
    });
  }

  /** Composing, painting and the browser's layout each get a task, since together they would hold up input. */
  private drawInSteps(): void {
    clearTimeout(this.stepTimer);
    if (this.frameRequest) return;
    this.stepTimer = setTimeout(() => {
      const { showing, camera, size } = this;
      const scene = this.compose();
      this.stepTimer = setTimeout(() => {
        if (showing === this.showing && camera === this.camera && size === this.size) this.paint(scene);
        else this.drawSoon();
      });
    });
  }

  private compose(): Scene | undefined {
    if (!this.showing || this.size.width === 0) return undefined;
    const { picture, sites, selected } = this.showing;
    const margin = sites.points.length <= LIVE_BUSES ? 40 : MARGIN;
    return sceneOf(frameOf(picture, sites, this.camera, this.size, margin, selected));
  }

  private paint(scene: Scene | undefined): void {
    if (!scene) return;
    this.scene = scene;
    this.surface.paint(scene);
    for (const listener of this.listeners) listener(scene);
  }

  private moveTo({ k, x, y }: Camera, glide: boolean): void {
    const target: ZoomTransform = zoomIdentity.translate(x, y).scale(k);
    const still = !glide || matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.zoom.transform(still ? this.host.interrupt() : this.host.transition().duration(GLIDE_MS), target);
  }

  /** Draws the buses at other places until the next `show`, as in a drag. */
  preview(points: Point[]): void {
    if (!this.showing) return;
    this.showing = { ...this.showing, sites: { ...this.showing.sites, points } };
    this.drawSoon();
  }

  fit(): void {
    if (!this.showing) return;
    this.following = true;
    this.moveTo(cameraOver(this.showing.sites.points, this.showing.sites, this.size), true);
  }

  zoomBy(factor: number): void {
    this.following = false;
    this.zoom.scaleBy(this.host.interrupt(), factor);
  }

  panBy({ x, y }: Point): void {
    this.following = false;
    this.moveTo({ k: this.camera.k, x: this.camera.x + x, y: this.camera.y + y }, false);
  }

  /** Comes near enough to these buses to read them, however crowded their corner is. */
  zoomTo(buses: number[]): void {
    if (!this.showing || buses.length === 0) return;
    const { sites } = this.showing;
    const points = buses.map((bus) => sites.points[bus]);
    const crowding = Math.min(2, sites.spacing / sites.room[buses[0]]);
    const pitch = Math.max(150 * Math.max(1, crowding), this.camera.k * sites.spacing);
    this.following = false;
    this.moveTo(cameraOver(points, sites, this.size, pitch), true);
  }

  /** Pans to these buses if none of them is in view. */
  reveal(buses: number[]): void {
    if (!this.showing || !this.scene || buses.length === 0) return;
    const { sites } = this.showing;
    const points = buses.map((bus) => sites.points[bus]);
    const inner = grown(this.scene.frame.viewport, -8);
    if (points.some((point) => contains(inner, toScreen(this.camera, point)))) return;
    this.following = false;
    this.moveTo(cameraOver(points, sites, this.size, this.camera.k * sites.spacing), true);
  }

  pointOf(event: MouseEvent): Point {
    const [x, y] = pointer(event, this.element);
    return { x, y };
  }

  elementAt(point: Point, accept?: (ref: ElementRef) => boolean): ElementRef | undefined {
    if (!this.scene) return undefined;
    const drawn = toScreen(this.scene.frame.camera, toPlane(this.camera, point));
    return elementAt(this.scene, drawn, POINTER_SLACK, accept);
  }
}
