import { create } from "zustand";
import type { EquipmentTable } from "../../study/catalogue.ts";
import type { ElementRef } from "../../study/types.ts";
import { showTrip } from "../security/trips-store.ts";
import { setMode } from "../store/view.ts";
import type { ColourMode } from "./model/colouring.ts";

/** What a click does. A tool that adds something is named after the table that it adds to. */
export type Tool = "select" | "what-if" | "buses" | EquipmentTable;

interface DiagramState {
  tool: Tool;
  /** The bus at which a circuit or link has been begun, by a click or a key. */
  begunAt: ElementRef | null;
  colourMode: ColourMode;
  animated: boolean;
  /** Elements that another view wants the diagram to zoom to. */
  zoomRequest: ElementRef[] | null;
  /** Elements whose deletion waits for the user to read what goes with them. */
  deleting: ElementRef[] | null;
  layingOut: boolean;
  /** For screen readers. */
  announcement: string;
}

export const useDiagram = create<DiagramState>(() => ({
  tool: "select",
  begunAt: null,
  colourMode: "price",
  animated: true,
  zoomRequest: null,
  deleting: null,
  layingOut: false,
  announcement: "",
}));

export function chooseTool(tool: Tool): void {
  useDiagram.setState({ tool, begunAt: null });
}

/** The flows after one trip have colours of their own, and only a level has trips. */
export function chooseColours(colourMode: ColourMode): void {
  showTrip(null);
  if (colourMode === "trips") setMode("level");
  useDiagram.setState({ colourMode });
}

export function zoomTo(elements: ElementRef[]): void {
  useDiagram.setState({ zoomRequest: elements });
}

export function announce(announcement: string): void {
  useDiagram.setState({ announcement });
}
