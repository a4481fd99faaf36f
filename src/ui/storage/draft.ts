import { notify } from "../common/notify.ts";
import { nameOf } from "../store/study.ts";
import { readRecords, readSummaries, writeRecords } from "./database.ts";
import { isOpenElsewhere, randomId } from "./presence.ts";
import {
  PARTS,
  STORAGE_FORMAT,
  STORAGE_VERSION,
  textOf,
  toStored,
  type Part,
  type Summary,
  type Work,
} from "./records.ts";

/** Work in memory, and how much of it the database holds. */
export interface Draft {
  id: string;
  /** Of the stored summary as this tab last saw it; 0 where there is none. */
  revision: number;
  work: Work;
  stored: Partial<Work>;
  untouched: boolean;
  changedAt: number;
  /** This tab has written it, and so may go on writing while others look. */
  claimed: boolean;
}

const NOTHING_STORED = { run: null, plans: null };

export function newDraft(work: Work): Draft {
  const untouched = work.run === null && work.plans === null;
  return {
    id: randomId(),
    revision: 0,
    work,
    stored: NOTHING_STORED,
    untouched,
    changedAt: Date.now(),
    claimed: true,
  };
}

export function storedDraft({ id, revision, untouched, savedAt }: Summary, work: Work): Draft {
  return { id, revision, work, stored: work, untouched, changedAt: savedAt, claimed: false };
}

export function unsavedPart(draft: Draft): Part | undefined {
  return PARTS.find((part) => draft.work[part] !== draft.stored[part]);
}

export function summaryOf({ id, revision, work, untouched, changedAt }: Draft): Summary {
  return {
    format: STORAGE_FORMAT,
    version: STORAGE_VERSION,
    id,
    revision,
    savedAt: changedAt,
    name: nameOf(work.study),
    buses: work.study.buses.length,
    samples: work.run?.result?.samples ?? null,
    untouched,
  };
}

/** Opening the same file or example twice must not list it twice. */
async function adoptTwin(draft: Draft): Promise<void> {
  const { study } = draft.work;
  for (const { id, untouched, name } of await readSummaries()) {
    const twin = untouched && name === nameOf(study) ? await readRecords(id) : null;
    if (twin?.summary.untouched && twin.parts.study === textOf(study)) {
      Object.assign(draft, {
        id,
        revision: twin.summary.revision,
        stored: { ...NOTHING_STORED, study },
        claimed: false,
      });
      return;
    }
  }
}

function branchOff(draft: Draft): void {
  if (!draft.untouched) {
    notify(
      "Another tab has used this study too. Your changes here are kept apart, as a copy among the recent studies.",
    );
  }
  Object.assign(draft, { id: randomId(), revision: 0, stored: NOTHING_STORED, claimed: true });
}

/** Writes what the database lacks, the study first. Where another tab has it too, the draft takes a new id. */
export async function writeDraft(draft: Draft): Promise<void> {
  if (draft.revision === 0 && draft.untouched) await adoptTwin(draft);
  for (const part of PARTS) {
    if (draft.work[part] === draft.stored[part]) continue;
    const { work } = draft;
    const summary = { ...summaryOf(draft), revision: draft.revision + 1 };
    const mayWrite = draft.claimed || !(await isOpenElsewhere(draft.id));
    if (!mayWrite || !(await writeRecords(summary, part, toStored(work, part)))) {
      branchOff(draft);
      return writeDraft(draft);
    }
    Object.assign(draft, {
      revision: summary.revision,
      stored: { ...draft.stored, [part]: work[part] },
      claimed: true,
    });
  }
}
