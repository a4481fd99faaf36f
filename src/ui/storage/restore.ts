import { parseStudyFile } from "../../study/file.ts";
import { notifyError } from "../common/notify.ts";
import { reportStorageFailure } from "./autosave.ts";
import { readSummaries } from "./database.ts";
import { newDraft, type Draft } from "./draft.ts";
import { preferences, tabMemory } from "./memory.ts";
import { findDraft, UnreadableStudy } from "./recent.ts";
import { textOf } from "./records.ts";

async function storedWork(tabsOwn: string | null | undefined): Promise<Draft | null> {
  try {
    // Read even where no study is wanted: blocked storage should be told of before any work is done.
    const ids = (await readSummaries()).map(({ id }) => id);
    const { lastStudy } = preferences.read();
    const id = tabsOwn === undefined ? (ids.find((id) => id === lastStudy) ?? ids.at(0)) : tabsOwn;
    return id ? await findDraft(id) : null;
  } catch (error) {
    if (error instanceof UnreadableStudy) notifyError(error);
    else reportStorageFailure(error);
    return null;
  }
}

/** What this tab had open before a reload. A new tab takes the study that was used last, unless `ownOnly`. */
export async function workToRestore(ownOnly: boolean): Promise<Draft | null> {
  const { study: tabsOwn, unsaved } = tabMemory.read();
  const draft = await storedWork(ownOnly ? (tabsOwn ?? null) : tabsOwn);
  // The write that was under way as the page was left may have landed after all.
  if (!unsaved || (draft && textOf(draft.work.study) === unsaved.text)) return draft;
  const { study } = parseStudyFile(unsaved.text);
  const rescued = draft
    ? { ...draft, revision: unsaved.revision, work: { ...draft.work, study } }
    : newDraft({ study, run: null, plans: null });
  return { ...rescued, untouched: false, changedAt: Date.now() };
}
