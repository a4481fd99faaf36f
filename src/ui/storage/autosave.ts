import { create } from "zustand";
import { messageOf } from "../common/notify.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { useStudy } from "../store/study.ts";
import { unsavedPart, writeDraft, type Draft } from "./draft.ts";
import { preferences, tabMemory } from "./memory.ts";
import { announceOpen } from "./presence.ts";
import { textOf, type Work } from "./records.ts";

/** Long enough to fold a drag into a few writes, and well within a second. */
const SAVE_DELAY_MS = 200;

interface SaveState {
  status: "idle" | "saving" | "saved" | "failed";
  /** Why the browser keeps nothing, as the end of a sentence. */
  failure: string | null;
}

export const useSaving = create<SaveState>(() => ({ status: "idle", failure: null }));

let open: Draft | null = null;
/** Drafts that the database lacks some of. One that cannot be written stays here, and so among the recent studies. */
const waiting = new Set<Draft>();
let timer: ReturnType<typeof setTimeout> | undefined;
let lastSave = Promise.resolve(true);

export const openDraft = (): Draft | null => open;
export const waitingDrafts = (): Draft[] => [...waiting];

export function reportStorageFailure(error: unknown): void {
  const isFull = error instanceof Error && error.name === "QuotaExceededError";
  const failure = isFull
    ? "its storage is full"
    : `its storage is blocked (${messageOf(error).replace(/\.$/, "")})`;
  useSaving.setState({ status: "failed", failure });
}

function remember(draft: Draft): void {
  tabMemory.write({ study: draft.id, unsaved: null });
  preferences.write({ lastStudy: draft.id });
  announceOpen(draft.id);
}

async function writeWaiting(): Promise<boolean> {
  const errors: unknown[] = [];
  if (waiting.size === 0) return true;
  for (const draft of waitingDrafts()) {
    await writeDraft(draft).catch((error: unknown) => errors.push(error));
    if (!unsavedPart(draft)) waiting.delete(draft);
    if (draft === open) remember(draft);
  }
  if (errors.length > 0) reportStorageFailure(errors[0]);
  else useSaving.setState({ status: waiting.size > 0 ? "saving" : "saved", failure: null });
  return errors.length === 0;
}

/** Saves at once, and says whether everything is now stored. */
export function saveNow(): Promise<boolean> {
  clearTimeout(timer);
  timer = undefined;
  return (lastSave = lastSave.then(writeWaiting));
}

export function saveSoon(draft: Draft): void {
  waiting.add(draft);
  timer ??= setTimeout(() => void saveNow(), SAVE_DELAY_MS);
  if (useSaving.getState().status !== "failed") useSaving.setState({ status: "saving" });
}

export function forget(id: string): void {
  for (const draft of waiting) if (draft.id === id) waiting.delete(draft);
}

/** Makes `fill` put a draft's work in the stores, and saves their changes to that draft from then on. */
export function switchDraft(draft: Draft, fill: () => void): void {
  open = null;
  fill();
  open = draft;
  if (unsavedPart(draft)) saveSoon(draft);
  else if (useSaving.getState().status !== "failed")
    useSaving.setState({ status: draft.revision ? "saved" : "idle" });
  if (draft.revision > 0 || unsavedPart(draft)) remember(draft);
}

function record(change: Partial<Work>): void {
  if (!open) return;
  // The first example is stored only once something is done with it.
  if (open.revision === 0) open.stored = { run: null, plans: null };
  Object.assign(open, { work: { ...open.work, ...change }, untouched: false, changedAt: Date.now() });
  saveSoon(open);
}

function watchStores(): void {
  useStudy.subscribe(({ study }, before) => {
    if (study !== before.study) record({ study });
  });
  useRun.subscribe(({ study, result, checkpoint, samples, running, interrupted }, before) => {
    const moved =
      running !== before.running || checkpoint !== before.checkpoint || interrupted !== before.interrupted;
    if (!moved && (running || result === before.result)) return;
    const run = { study, result, checkpoint, samples, interrupted: running || interrupted };
    record({ run: result || run.interrupted ? run : null });
  });
  usePlans.subscribe(({ base, other, result, running }, before) => {
    if (base === before.base && running === before.running) return;
    record({ plans: base && { base, other: result && other, result } });
  });
}

/** The database cannot be waited for while a page is being left, but a tab's own memory is written at once. */
function rescueUnsaved(): void {
  if (!open || !waiting.has(open) || open.work.study === open.stored.study) return;
  tabMemory.write({ study: open.id, unsaved: { revision: open.revision, text: textOf(open.work.study) } });
}

export function startAutosave(): void {
  watchStores();
  addEventListener("pagehide", rescueUnsaved);
  document.addEventListener("visibilitychange", () => void saveNow());
  addEventListener("beforeunload", (event) => {
    void saveNow();
    const wouldLose =
      useSaving.getState().status === "failed" && waitingDrafts().some((draft) => !draft.untouched);
    if (wouldLose) event.preventDefault();
  });
}
