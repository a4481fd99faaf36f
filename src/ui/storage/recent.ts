import { messageOf, notify } from "../common/notify.ts";
import { openFirstExample, showDraft } from "../store/open.ts";
import { edit, nameOf } from "../store/study.ts";
import { forget, openDraft, saveNow, saveSoon, waitingDrafts } from "./autosave.ts";
import { deleteRecords, readRecords, readSummaries } from "./database.ts";
import { newDraft, storedDraft, summaryOf, type Draft } from "./draft.ts";
import { fromStored, type Summary } from "./records.ts";

export interface RecentStudy extends Summary {
  isOpen: boolean;
  /** The browser would not store it, so it lasts only as long as this tab. */
  unsaved: boolean;
}

export async function listRecent(): Promise<RecentStudy[]> {
  await saveNow();
  const unsaved = waitingDrafts().map(summaryOf);
  const stored = await readSummaries().catch(() => []);
  return [...unsaved, ...stored.filter(({ id }) => !unsaved.some((other) => other.id === id))]
    .map((summary) => ({
      ...summary,
      isOpen: summary.id === openDraft()?.id,
      unsaved: unsaved.includes(summary),
    }))
    .sort((one, other) => other.savedAt - one.savedAt);
}

/** `null` where no study has this id any more. */
export async function findDraft(id: string): Promise<Draft | null> {
  const inMemory = [openDraft(), ...waitingDrafts()].find((draft) => draft?.id === id);
  if (inMemory) return inMemory;
  const records = await readRecords(id);
  if (!records) return null;
  const { summary, parts } = records;
  const onLoss = (error: unknown): void =>
    notify(`“${summary.name}” opens without its results. ${messageOf(error)}`, "warning");
  try {
    return storedDraft(summary, fromStored(summary, parts, onLoss));
  } catch (error) {
    throw new UnreadableStudy(`The saved study “${summary.name}” cannot be opened. ${messageOf(error)}`);
  }
}

export class UnreadableStudy extends Error {}

async function draftOf(id: string): Promise<Draft> {
  const draft = await findDraft(id);
  if (!draft) throw new Error("That study was deleted in another tab.");
  return draft;
}

export async function openRecent(id: string): Promise<void> {
  const draft = await draftOf(id);
  if (draft !== openDraft()) showDraft(draft);
}

export async function renameRecent(id: string, name: string): Promise<void> {
  const draft = await draftOf(id);
  if (draft === openDraft()) return edit("Rename the study", (study) => ({ ...study, name }));
  draft.work = { ...draft.work, study: { ...draft.work.study, name } };
  saveSoon(Object.assign(draft, { untouched: false, claimed: true }));
}

export async function duplicateRecent(id: string): Promise<void> {
  const { work } = await draftOf(id);
  const study = { ...work.study, name: `${nameOf(work.study)} (copy)` };
  saveSoon({ ...newDraft({ ...work, study }), untouched: false });
}

export async function deleteRecent(id: string): Promise<void> {
  if (id === openDraft()?.id) openFirstExample();
  forget(id);
  await saveNow();
  // Where storage is blocked there is no record, and forgetting the draft was all there was to do.
  if (await readRecords(id).catch(() => null)) await deleteRecords(id);
}
