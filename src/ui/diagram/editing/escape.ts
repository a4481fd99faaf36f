import { useEffect } from "react";
import { chooseTool, useDiagram } from "../diagram-store.ts";

const OPEN_LAYERS = '[role="dialog"], [role="alertdialog"], [role="menu"]';
const UNFINISHED_TEXT = '[role="gridcell"] input:not([type="checkbox"]), [data-typed]';

/** An open dialog, menu or cell editor, or a field with something typed, takes the key for itself. */
function isTaken({ target, isComposing }: KeyboardEvent): boolean {
  if (isComposing || document.querySelector(OPEN_LAYERS)) return true;
  if (target instanceof HTMLInputElement && target.type === "search") return target.value !== "";
  return target instanceof Element && target.matches(UNFINISHED_TEXT);
}

/**
 * Wherever the focus is, Escape puts the tool down. With none in hand it calls `otherwise`.
 * The key goes on to what has the focus, so that Escape and Tab still leave a table.
 */
export function useEscape(otherwise: (event: KeyboardEvent) => void): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== "Escape" || isTaken(event)) return;
      if (useDiagram.getState().tool === "select") otherwise(event);
      else chooseTool("select");
    };
    // Captured, to see what was open before the key closes it.
    addEventListener("keydown", onKeyDown, { capture: true });
    return () => removeEventListener("keydown", onKeyDown, { capture: true });
  }, [otherwise]);
}
