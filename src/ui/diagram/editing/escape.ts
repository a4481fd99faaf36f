import type { Scope } from "../../commands/command.ts";
import { chooseTool, useDiagram } from "../diagram-store.ts";

const OPEN_LAYERS = '[role="dialog"], [role="alertdialog"], [role="menu"]';
const UNFINISHED_TEXT = '[role="gridcell"] input:not([type="checkbox"]), [data-typed]';

/** An open dialog, menu or cell editor, or a field with something typed, takes the key for itself. */
function isTaken({ target, isComposing }: KeyboardEvent): boolean {
  if (isComposing || document.querySelector(OPEN_LAYERS)) return true;
  if (target instanceof HTMLInputElement && target.type === "search") return target.value !== "";
  return target instanceof Element && target.matches(UNFINISHED_TEXT);
}

/** Heard early and wherever the focus is, to see what was open before the key closes it. */
export const ESCAPE = {
  ignores: ["Ctrl", "Alt", "Shift"],
  yields: isTaken,
  commands: {
    select: {
      label: "Select and move",
      note: "put the tool down, or go back from a trip",
      keys: "Escape",
      mouse: "The arrow",
      run(withNoTool, event) {
        if (useDiagram.getState().tool === "select") withNoTool(event);
        else chooseTool("select");
        // The key goes on to what has the focus, so that Escape and Tab still leave a table.
        return false;
      },
    },
  },
} satisfies Scope<(event: KeyboardEvent) => void>;
