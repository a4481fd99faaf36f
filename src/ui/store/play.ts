import { create } from "zustand";
import { scopeLevels } from "../../study/edits/index.ts";
import { levelIndex, showLevelAt, useLevel } from "./level.ts";
import { useStudy } from "./study.ts";

/** Hours may flow past, while each of a few load blocks needs time to be read. */
const STEP_MS = { many: 200, few: 900 };
const MANY_LEVELS = 24;
const POLL_MS = 25;

export const usePlay = create<{ playing: boolean }>(() => ({ playing: false }));

let timer: ReturnType<typeof setTimeout> | undefined;

export function pause(): void {
  clearTimeout(timer);
  usePlay.setState({ playing: false });
}

function place(): { level: number; count: number } {
  const { study } = useStudy.getState();
  return { level: levelIndex(study, useLevel.getState().request), count: scopeLevels(study).length };
}

function show(level: number): void {
  showLevelAt(level);
  timer = setTimeout(step, place().count >= MANY_LEVELS ? STEP_MS.many : STEP_MS.few);
}

/** It waits for each level's solution, so none is skipped. */
function step(): void {
  const { status } = useLevel.getState();
  const { level, count } = place();
  if (status === "solving") timer = setTimeout(step, POLL_MS);
  else if (status !== "solved" || level + 1 >= count) pause();
  else show(level + 1);
}

/** Steps the diagram through the levels, to the end of the scope or to a level without a solution. */
export function togglePlay(): void {
  if (usePlay.getState().playing) return pause();
  const { level, count } = place();
  usePlay.setState({ playing: true });
  show((level + 1) % count);
}

useStudy.subscribe((now, before) => {
  if (now.opened !== before.opened) pause();
});
