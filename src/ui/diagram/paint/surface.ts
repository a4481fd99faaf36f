import { select } from "d3";
import type { Camera } from "../scene/frame.ts";
import type { Layer, Mark } from "../scene/marks.ts";
import type { Scene } from "../scene/scene.ts";
import { paintCanvas } from "./canvas.ts";
import { paintSvg } from "./svg.ts";

/** With more buses than this in view, the browser keeps up better with a canvas than with an element for each. */
const MOST_IN_SVG = 1200;
const CURRENT_STEP_MS = 80;

function single(name: string, marks: Mark[]): Layer[] {
  return [{ name, items: [{ key: name, marks }] }];
}

/** The elements that a scene is painted on: moving currents at the bottom, the picture, and a sketch on top. */
export class Surface {
  private readonly sheet: HTMLElement;
  private readonly currents: SVGSVGElement;
  private readonly canvas: HTMLCanvasElement;
  private readonly picture: SVGSVGElement;
  private readonly overlay: SVGSVGElement;
  private readonly pace = setInterval(() => this.advanceCurrents(), CURRENT_STEP_MS);

  constructor(host: HTMLElement) {
    const sheet = select(host).append("div").attr("class", "diagram-sheet");
    this.sheet = sheet.node()!;
    this.picture = sheet.append("svg").attr("class", "diagram-picture").attr("role", "group").node()!;
    this.canvas = sheet.append("canvas").attr("aria-hidden", true).property("hidden", true).node()!;
    this.currents = sheet.append("svg").attr("class", "diagram-currents").attr("aria-hidden", true).node()!;
    this.overlay = select(host)
      .append("svg")
      .attr("class", "diagram-sketch")
      .attr("aria-hidden", true)
      .node()!;
  }

  /** The style sheet decides whether the currents move. Left to itself, the browser would wake for each frame. */
  private advanceCurrents(): void {
    if (document.hidden || !this.currents.querySelector("path")) return;
    for (const animation of this.currents.getAnimations()) {
      animation.playbackRate = 0;
      animation.currentTime = Number(animation.currentTime) + CURRENT_STEP_MS;
    }
  }

  get usesCanvas(): boolean {
    return !this.canvas.hidden;
  }

  paint({ frame, layers, currents }: Scene): void {
    const { font } = frame.palette;
    this.canvas.hidden = layers.find(({ name }) => name === "buses")!.items.length <= MOST_IN_SVG;
    if (this.usesCanvas) paintCanvas(this.canvas, frame.window, layers, font);
    paintSvg(this.picture, this.usesCanvas ? [] : layers, font);
    paintSvg(this.currents, single("currents", this.usesCanvas ? [] : currents), font);
    this.sheet.style.transform = "";
  }

  /** Moves what was painted through one camera to where another would see it, without painting again. */
  shift(painted: Camera, now: Camera): void {
    const scale = now.k / painted.k;
    const [x, y] = [now.x - scale * painted.x, now.y - scale * painted.y];
    this.sheet.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }

  /** Passing marks, such as the line that follows the pointer while a circuit is drawn. */
  sketch(marks: Mark[]): void {
    paintSvg(this.overlay, single("sketch", marks), "inherit");
  }

  clear(): void {
    this.canvas.hidden = true;
    for (const svg of [this.picture, this.currents, this.overlay]) svg.replaceChildren();
  }

  dispose(): void {
    clearInterval(this.pace);
    this.sheet.remove();
    this.overlay.remove();
  }
}
