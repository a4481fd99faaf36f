import { redo, undo } from "../store/study.ts";
import { command, type Scope } from "./command.ts";

const UNTYPED_INPUTS = ["checkbox", "radio", "range", "button", "file"];

/** While text is being typed, the browser's own undo is the one that is meant. */
function isTyping({ target }: KeyboardEvent): boolean {
  const takesText =
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && !UNTYPED_INPUTS.includes(target.type));
  return takesText && !target.hasAttribute("data-committed");
}

/** Keeps the key from a grid with the focus, which would act on it too. On a Mac, Cmd+Y is the browser's. */
const alone =
  (action: () => void) =>
  (_: unknown, event: KeyboardEvent): unknown => {
    if (event.metaKey && event.key.toLowerCase() === "y") return false;
    event.stopPropagation();
    return action();
  };

export const HISTORY = {
  ignores: ["Shift"],
  yields: isTyping,
  commands: {
    undo: command("Undo", "Ctrl+Z", alone(undo)),
    redo: command("Redo", "Ctrl+Shift+Z Ctrl+Y", alone(redo)),
  },
} satisfies Scope<unknown>;
