import { command, type Scope } from "../../commands/command.ts";

/** What the keys of a chart over time can do. */
export interface TimeControls {
  step(levels: number): void;
  /** By a day, or by a period where the study has no days. */
  leap(count: number): void;
  toEdge(edge: "first" | "last"): void;
  page(count: number): void;
  zoom(factor: number): void;
  play(): void;
}

export const ZOOM_STEP = 2;

const direction = ({ key }: KeyboardEvent): number => (/Left|Down$/.test(key) ? -1 : 1);

export const TIME = {
  ignores: ["Shift"],
  commands: {
    step: command(
      "Show the previous or the next level",
      "Arrows",
      (time, event) => time.step(direction(event)),
      {
        mouse: "Click it",
      },
    ),
    leap: command("Go a day back or on", "PageUp PageDown", (time, event) => time.leap(-direction(event)), {
      note: "a period, where there are no days",
    }),
    edge: command("Go to the first or the last level on show", "Home End", (time, { key }) =>
      time.toEdge(key === "Home" ? "first" : "last"),
    ),
    page: command(
      "Move the brush by its length",
      "Ctrl+Arrows",
      (time, event) => time.page(direction(event)),
      {
        mouse: "Drag the brush",
      },
    ),
    zoomIn: command("Zoom in", "+", (time) => time.zoom(1 / ZOOM_STEP), {
      aliases: "=",
      mouse: "Drag across a chart",
    }),
    zoomOut: command("Zoom out", "-", (time) => time.zoom(ZOOM_STEP), { mouse: "Drag an end of the brush" }),
    all: command("Show the whole scope", "0", (time) => time.zoom(Infinity), { mouse: "All" }),
    play: command("Play or pause", "Space", (time) => time.play(), { mouse: "The play button" }),
  },
} satisfies Scope<TimeControls>;
