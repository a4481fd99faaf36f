import { createRoot } from "react-dom/client";
import { embeddedStudyText } from "../offline/saved-page.ts";
import { preferences, tabMemory } from "../storage/memory.ts";
import { App } from "./App.tsx";
import { start } from "./start.ts";

/** Stored work is waited for, so that the example does not flash up before it; but not for long. */
const LONGEST_WAIT_MS = 1000;

/** A first visit has nothing to wait for, and it is then that the database is slowest to open. */
function expectsWork(): boolean {
  return Boolean(preferences.read().lastStudy ?? tabMemory.read().study ?? embeddedStudyText());
}

export async function mount(): Promise<void> {
  const started = start();
  if (expectsWork())
    await Promise.race([started, new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS))]);
  createRoot(document.getElementById("root")!).render(<App />);
}
