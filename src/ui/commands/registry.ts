import { ESCAPE } from "../diagram/editing/escape.ts";
import { DIAGRAM } from "../diagram/editing/keys.ts";
import { LESSON, SCENE } from "../lesson/keys.ts";
import { TIME } from "../results/time/keys.ts";
import { CELL, CELL_EDITOR } from "../tables/sheet/keys.ts";
import { keysText, type Scope } from "./command.ts";
import { HISTORY } from "./history.ts";

/** Every scope, by the part of the page that it serves. */
export const REGISTRY = {
  Diagram: [DIAGRAM, ESCAPE],
  Tables: [CELL, CELL_EDITOR],
  Time: [TIME],
  Workbench: [HISTORY],
  Lesson: [SCENE, LESSON],
} satisfies Record<string, Scope[]>;

export type Part = keyof typeof REGISTRY;

/** A part's commands as the keys dialog and the manual list them, the heading first. */
export function keyTable(part: Part): string[][] {
  const commands = REGISTRY[part].flatMap((scope: Scope) => Object.values(scope.commands));
  const rows = commands.map((command) => {
    const { label, note, mouse = "" } = command;
    return [note ? `${label} (${note})` : label, keysText(command), mouse];
  });
  const columns = commands.some(({ mouse }) => mouse) ? 3 : 2;
  return [["To", "Keys", "Mouse"], ...rows].map((row) => row.slice(0, columns));
}
