import { useListener } from "../common/use-listener.ts";

export interface Command<Context = never> {
  label: string;
  /** Such as "Ctrl+Shift+Z Ctrl+Y". A key is a `KeyboardEvent.key`, "Space" or "Arrows". Ctrl is also Cmd. */
  keys: string;
  /** Further keys, which are not shown. */
  aliases?: string;
  note?: string;
  mouse?: string;
  /** Returns false to let the key go on. Left out where the browser or the grid does the work. */
  run?: (context: Context, event: KeyboardEvent) => unknown;
}

export function command<Context>(
  label: string,
  keys: string,
  run?: Command<Context>["run"],
  more?: Pick<Command, "aliases" | "note" | "mouse">,
): Command<Context> {
  return { label, keys, run, ...more };
}

/** The commands that listen in one place. */
export interface Scope<Context = never> {
  commands: Record<string, Command<Context>>;
  /** Modifiers that may be held besides a command's own. */
  ignores?: string[];
  /** Whether what has the focus needs this key for itself. */
  yields?: (event: KeyboardEvent) => boolean;
}

const SHOWN_AS: Record<string, string> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  PageUp: "Page Up",
  PageDown: "Page Down",
  "-": "−",
};

/** Every press that means a command. The plus that ends "Ctrl++" is a key. */
export function pressesOf({ keys, aliases }: Command): { key: string; modifiers: string[] }[] {
  return (aliases ? `${keys} ${aliases}` : keys).split(" ").flatMap((chord) => {
    const modifiers = chord.split(/\+(?=.)/);
    const name = modifiers.pop()!.toLowerCase();
    const named = name === "arrows" ? ["arrowleft", "arrowright", "arrowup", "arrowdown"] : [name];
    return named.map((key) => ({ key: key === "space" ? " " : key, modifiers }));
  });
}

/** Runs the command that has this key and the most of the held modifiers, or the first such. Returns whether it took the key. */
export function dispatch<Context>(scope: Scope<Context>, context: Context, event: KeyboardEvent): boolean {
  const down = { Ctrl: event.ctrlKey || event.metaKey, Alt: event.altKey, Shift: event.shiftKey };
  const [match] = Object.values(scope.commands)
    .flatMap((command) => pressesOf(command).map((press) => ({ ...press, command })))
    .filter(
      ({ key, modifiers }) =>
        // A browser that fills in a form sends an event with no key.
        key === event.key?.toLowerCase() &&
        Object.entries(down).every(([name, held]) =>
          modifiers.includes(name) ? held : !held || scope.ignores?.includes(name),
        ),
    )
    .sort((a, b) => b.modifiers.length - a.modifiers.length);
  if (!match?.command.run || scope.yields?.(event)) return false;
  return match.command.run(context, event) !== false;
}

/** Listens wherever the focus is, while there is a context. An `early` scope hears a key before the focus does. */
export function useCommands<Context>(scope: Scope<Context>, context: Context | false, early = false): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (context !== false && dispatch(scope, context, event)) event.preventDefault();
  };
  useListener(window, "keydown", onKeyDown, { capture: early });
}

export function keysText(...commands: Command[]): string {
  return commands.flatMap(({ keys }) => keys.split(" ").map((key) => SHOWN_AS[key] ?? key)).join(", ");
}

/** A tooltip: "Zoom in (+)". */
export function hintOf(command: Command, text = command.label): string {
  return `${text} (${keysText(command)})`;
}
