import { command, type Scope } from "../../commands/command.ts";
import { addInterface, deleteSelection } from "./commands.ts";
import type { Keyboard } from "./keyboard.ts";

const ZOOM_STEP = 1.5;

export const DIAGRAM = {
  ignores: ["Shift"],
  commands: {
    step: command("Select a bus", "Arrows", (diagram, { key }) => diagram.step(key), { mouse: "Click it" }),
    next: command("Select the next circuit or unit at the bus", "N", (diagram) => diagram.cycle(1), {
      mouse: "Click it",
    }),
    previous: command("Select the previous one", "P", (diagram) => diagram.cycle(-1)),
    keep: command("Select several", "Space", (diagram) => diagram.keep(), {
      note: "keep these while the arrows move on",
      mouse: "Shift-click, or Shift-drag a box",
    }),
    all: command("Select every bus", "Ctrl+A", (diagram) => diagram.selectBuses()),
    pan: command("Pan", "Ctrl+Arrows", (diagram, { key }) => diagram.pan(key), {
      mouse: "Drag the background",
    }),
    move: command("Move buses", "Shift+Arrows", (diagram, event) => diagram.move(event), {
      mouse: "Drag; from afar, select them first",
    }),
    buses: command("Add bus", "B", (diagram) => diagram.addBusNearby(), { mouse: "Bus, then click" }),
    circuits: command("Add circuit", "C", (diagram) => diagram.begin("circuits"), {
      note: "begin at the selected bus",
      mouse: "Drag from bus to bus; from afar, with Circuit",
    }),
    links: command("Add DC link", "L", (diagram) => diagram.begin("links"), { mouse: "DC link, then drag" }),
    apply: command("End the circuit or link here, or use the tool", "Enter", (diagram) =>
      diagram.applyTool(),
    ),
    thermal: command("Add thermal unit", "G", (diagram) => diagram.addUnit("thermal"), {
      mouse: "Unit, with a bus selected or clicked next",
    }),
    hydro: command("Add hydro unit", "H", (diagram) => diagram.addUnit("hydro")),
    renewables: command("Add renewable unit", "R", (diagram) => diagram.addUnit("renewables")),
    storage: command("Add store", "S", (diagram) => diagram.addUnit("storage")),
    interfaces: command("Make an interface", "I", addInterface, {
      note: "of the selected circuits and links",
      mouse: "Shift-click them, then the chip",
    }),
    delete: command("Delete selection", "Delete", deleteSelection, {
      aliases: "Backspace",
      mouse: "The bin",
    }),
    "what-if": command("What-if outage", "O", (diagram) => diagram.whatIf(), {
      note: "take a circuit, link, unit or store out, or put it back",
      mouse: "Click it with What-if, or Alt-click",
    }),
    zoomIn: command("Zoom in", "+", ({ stage }) => stage.zoomBy(ZOOM_STEP), {
      aliases: "=",
      mouse: "Wheel or pinch",
    }),
    zoomOut: command("Zoom out", "-", ({ stage }) => stage.zoomBy(1 / ZOOM_STEP)),
    fit: command("Fit to view", "0", ({ stage }) => stage.fit()),
    zoomTo: command("Zoom to the selection", "Z", (diagram) => diagram.zoomToSelection()),
    search: command(
      "Search by name",
      "/",
      (_, { target }) => (target as Element).closest(".diagram")?.querySelector("input")?.focus(),
      { aliases: "Ctrl+Alt+/ Alt+/", mouse: "The search box" },
    ),
  },
} satisfies Scope<Keyboard>;
