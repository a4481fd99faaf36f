import { redo, undo } from "../store/study.ts";
import { useView } from "../store/view.ts";

const UNTYPED_INPUTS = ["checkbox", "radio", "range", "button", "file"];

/** While text is being typed, the browser's own undo is the one that is meant. */
function isTyping(target: EventTarget | null): boolean {
  const takesText =
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && !UNTYPED_INPUTS.includes(target.type));
  return takesText && !target.hasAttribute("data-committed");
}

function onKeyDown(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || useView.getState().view === "lesson") return;
  const key = event.key.toLowerCase();
  if (isTyping(event.target) || (key !== "z" && (key !== "y" || event.metaKey))) return;
  event.preventDefault();
  event.stopPropagation();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

export function listenForShortcuts(): void {
  // Captured, so that a grid with the focus cannot keep the keys for itself.
  addEventListener("keydown", onKeyDown, { capture: true });
}
