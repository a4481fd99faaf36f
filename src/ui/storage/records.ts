import { readRunResult } from "../../simulation/stored-result.ts";
import type { DiffResult } from "../../simulation/results.ts";
import { parseStudyFile, writeStudyFile } from "../../study/file.ts";
import type { Study } from "../../study/types.ts";
import type { RunState } from "../store/run.ts";

export const STORAGE_FORMAT = "ohmbench-browser-storage";
export const STORAGE_VERSION = 1;

/** What the list of recent studies shows. The parts that it stands for are of its version. */
export interface Summary {
  format: typeof STORAGE_FORMAT;
  version: number;
  id: string;
  /** Goes up with each write, so that a tab can tell that another wrote before it. */
  revision: number;
  savedAt: number;
  name: string;
  buses: number;
  samples: number | null;
  /** As it was opened, with no edit and no run. */
  untouched: boolean;
}

/** A study with all that was done on it. */
export interface Work {
  study: Study;
  run: Pick<RunState, "study" | "result" | "checkpoint" | "samples" | "interrupted"> | null;
  plans: { base: Study; other: Study | null; result: DiffResult | null } | null;
}

/** Each is a record of its own, so that an edit rewrites no results and a checkpoint no base. */
export const PARTS = ["study", "run", "plans"] as const;

export type Part = (typeof PARTS)[number];

/** Studies are stored as the text of their file, and so open by the same rules in every later version. */
export interface StoredParts {
  study: string;
  run: (Omit<NonNullable<Work["run"]>, "study"> & { study: string | null }) | null;
  plans: { base: string; other: string | null; result: DiffResult | null } | null;
}

const texts = new WeakMap<Study, string>();

export function textOf(study: Study): string {
  let text = texts.get(study);
  if (text === undefined) texts.set(study, (text = writeStudyFile(study)));
  return text;
}

export function toStored({ study, run, plans }: Work, part: Part): StoredParts[Part] {
  if (part === "study") return textOf(study);
  if (part === "run") return run && { ...run, study: run.study && textOf(run.study) };
  return plans && { ...plans, base: textOf(plans.base), other: plans.other && textOf(plans.other) };
}

/** Throws where the study cannot be read. Damaged results cost only themselves, and are reported to `onLoss`. */
export function fromStored(summary: Summary, parts: StoredParts, onLoss: (error: unknown) => void): Work {
  if (summary.format !== STORAGE_FORMAT || summary.version > STORAGE_VERSION) {
    throw new Error("It was saved by a newer version of Ohmbench. Reload the page to update.");
  }
  const { study } = parseStudyFile(parts.study);
  const read = (text: string | null): Study | null =>
    text === null ? null : text === parts.study ? study : parseStudyFile(text).study;
  const work: Work = { study, run: null, plans: null };
  try {
    const { run, plans } = parts;
    if (plans) {
      // A difference that was stored before there were stores has no table of them.
      const result = plans.result && { ...plans.result, storage: plans.result.storage ?? [] };
      work.plans = { result, base: read(plans.base)!, other: read(plans.other) };
    }
    if (run) work.run = { ...run, study: read(run.study), result: run.result && readRunResult(run.result) };
  } catch (error) {
    onLoss(error);
  }
  return work;
}
