import { create } from "zustand";
import { ending } from "../../formats/paths.ts";
import { studyBeforeSecurity, studyBeforeStores } from "../../simulation/continued-study.ts";
import { studyWithFingerprint } from "../../study/fingerprint.ts";
import { InputError } from "../../study/problems.ts";
import { notify } from "../common/notify.ts";
import { openResults, openStudy } from "../store/open.ts";
import { useStudy } from "../store/study.ts";
import { showView } from "../store/view.ts";
import { choose, chosen, droppedFiles, withinLimits, type ChosenFile } from "./chosen-files.ts";
import { inWorker } from "./reader.ts";
import type { Opened } from "./reader.worker.ts";

export type ImportTask = { kind: "study" | "table"; files: ChosenFile[] } | { kind: "yearly" | "levels" };

/** The dialog that is open. `serial` tells one task from the next. */
export const useImport = create<{ task: ImportTask | null; serial: number }>(() => ({
  task: null,
  serial: 0,
}));

export function startTask(task: ImportTask | null): void {
  useImport.setState(({ serial }) => ({ task, serial: serial + 1 }));
}

export const closeTask = (): void => startTask(null);

/** Asks for a file, and brings it into the open study. */
export function chooseTable(): void {
  choose({ accept: ".csv,.tsv,.txt,.xlsx,.xlsm" }, (files) =>
    startTask({ kind: "table", files: withinLimits(files) }),
  );
}

const SLOW_MS = 1500;
let opening: AbortController | undefined;

export function showResults(results: unknown): void {
  const { fingerprint } = results as { fingerprint?: unknown };
  const { study, hasErrors } = useStudy.getState();
  // Results from before the study had its later fields open too, and are marked out of date.
  const fits = (wanted: string): unknown =>
    studyWithFingerprint(study, wanted) ??
    studyBeforeSecurity(study, wanted) ??
    studyBeforeStores(study, wanted);
  if (typeof fingerprint === "string" && (hasErrors || !fits(fingerprint))) {
    throw new InputError(
      "These are the results of another study, or of other settings. Open that study first, or choose the two files together.",
    );
  }
  openResults(results);
  showView("results");
}

/** Ohmbench's own files open at once. */
async function openOwn(files: ChosenFile[], signal: AbortSignal): Promise<void> {
  const slow = setTimeout(() => notify(`Reading ${files[0].path}…`), SLOW_MS);
  try {
    const opened = await inWorker<Opened>((reader) => reader.open(files, {}), signal);
    if (opened.kind === "results") showResults(opened.results);
    else if (opened.kind === "study" && opened.imported.native) {
      openStudy(opened.imported.study, { results: opened.imported.results });
    } else startTask({ kind: "study", files });
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    clearTimeout(slow);
  }
}

/** Any other format is shown in a preview before it replaces anything. */
export async function openChosen(all: ChosenFile[]): Promise<void> {
  const files = withinLimits(all);
  opening?.abort();
  opening = new AbortController();
  const isOwn = files.every(({ path }) => ["json", "html", "htm"].includes(ending(path)));
  startTask(isOwn ? null : { kind: "study", files });
  if (isOwn) await openOwn(files, opening.signal);
}

export const openInPage = (files: File[]): Promise<void> => openChosen(files.map(chosen));

export async function openDropped(dropped: DataTransfer): Promise<void> {
  await openChosen(await droppedFiles(dropped));
}
