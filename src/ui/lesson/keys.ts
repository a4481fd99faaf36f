import { command, type Scope } from "../commands/command.ts";

/** Controls that move with the arrow keys themselves. */
const STEERED_CONTROLS = 'input[type="range"], [role="radio"]';

function isTaken({ key, target, defaultPrevented }: KeyboardEvent): boolean {
  if (defaultPrevented) return true;
  if (!(target instanceof Element)) return false;
  if (target.closest('[role="dialog"], [role="menu"]')) return true;
  if (key === " ") return target.matches("button, summary");
  return /^(Arrow|Home|End)/.test(key) && target.matches(STEERED_CONTROLS);
}

interface SceneActions {
  reveal: false | (() => void);
  startOver: () => void;
  toggleAside: false | (() => void);
}

/** While presenting, these hear a key first. A remote sends PageDown: one press shows the answer, the next turns the page. */
export const SCENE = {
  yields: isTaken,
  commands: {
    reveal: command("Show the answer", "ArrowDown Space PageDown", ({ reveal }) => reveal && reveal()),
    startOver: command("Start over", "ArrowUp", ({ startOver }) => startOver()),
    aside: command(
      "Show the paper’s tables beside ours",
      "T",
      ({ toggleAside }) => toggleAside && toggleAside(),
      { note: "on the last page, the summary" },
    ),
  },
} satisfies Scope<SceneActions>;

interface LessonActions {
  presenting: boolean;
  /** Turns so many pages, or as many as there are. */
  turn: (pages: number) => void;
  present: (on: boolean) => void;
}

export function toggleFullScreen(): void {
  const change = document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen();
  change.catch(() => "The browser may refuse, and presenting works in a window too.");
}

/** A reader scrolls with the keys that a presenter turns pages with, so only the arrows always turn them. */
const turns =
  (pages: number) =>
  ({ presenting, turn }: LessonActions, { key }: KeyboardEvent): unknown =>
    (presenting || key.startsWith("Arrow")) && turn(pages);

export const LESSON = {
  yields: isTaken,
  commands: {
    next: command("Go to the next step", "ArrowRight Space PageDown", turns(1)),
    previous: command("Go to the previous step", "ArrowLeft PageUp", turns(-1)),
    first: command("Go to the first step", "Home", turns(-Infinity)),
    last: command("Go to the last step", "End", turns(Infinity)),
    fullScreen: command("Full screen", "F", ({ presenting }) => presenting && toggleFullScreen()),
    stop: command("Stop presenting", "Escape", ({ presenting, present }) => presenting && present(false)),
  },
} satisfies Scope<LessonActions>;
