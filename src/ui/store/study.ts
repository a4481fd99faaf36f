import { create } from "zustand";
import { checkStudy } from "../../study/check.ts";
import { EXAMPLES } from "../../study/examples/index.ts";
import { fingerprint } from "../../study/fingerprint.ts";
import type { Problem } from "../../study/problems.ts";
import type { Study } from "../../study/types.ts";
import { counted, someNames } from "../../study/values.ts";
import { versionAfterEdit, type LaterValue } from "../../study/version.ts";
import { notify } from "../common/notify.ts";

/** Edits share structure with the study before them, so a step costs little memory. */
const MOST_UNDO_STEPS = 1000;

interface Step {
  label: string;
  study: Study;
}

export interface StudyState {
  /** As the user has it. Its tables are arrays of objects, but with errors any value may be of any kind. */
  study: Study;
  problems: Problem[];
  hasErrors: boolean;
  /** The study when it has no errors; otherwise its last state without any, if it had one. */
  soundStudy: Study | null;
  /** Goes up when another study is opened, and not on an edit. */
  opened: number;
  past: Step[];
  future: Step[];
  /** Edits that follow each other with this key make one undo step. */
  mergeKey?: string;
}

type Checked = Pick<StudyState, "study" | "problems" | "hasErrors" | "soundStudy">;

function checked(study: Study, lastSound: Study | null): Checked {
  const problems = checkStudy(study);
  const hasErrors = problems.some((problem) => problem.severity === "error");
  return { study, problems, hasErrors, soundStudy: hasErrors ? lastSound : study };
}

export const useStudy = create<StudyState>(() => ({
  ...checked(EXAMPLES[0].create(), null),
  opened: 0,
  past: [],
  future: [],
}));

function tellOfWoken(woken: LaterValue[], { version }: Study): void {
  const fields = someNames([...new Set(woken.map(({ field }) => field))]);
  notify(
    `This change makes the study version ${version}, which also puts into effect ${counted(woken.length, "ignored value")} of ${fields}. Undo takes both back.`,
    "warning",
  );
}

/**
 * One undo step, named by `label` ("Set cost of G2"). `change` must not mutate the study. Give a drag or a
 * slider a `merge` key of its own to fold its many edits into one step.
 */
export function edit(label: string, change: (study: Study) => Study, options: { merge?: string } = {}): void {
  const { study } = useStudy.getState();
  const changed = change(study);
  if (changed === study) return;
  const { study: next, woken } = versionAfterEdit(study, changed);
  if (woken.length > 0) tellOfWoken(woken, next);
  stepTo(label, next, options);
}

/** One undo step to a study just as it is, with its version and any fields that this version ignores. */
export function stepTo(label: string, next: Study, options: { merge?: string } = {}): void {
  const { study, soundStudy, past, mergeKey } = useStudy.getState();
  const merges = options.merge !== undefined && options.merge === mergeKey;
  useStudy.setState({
    ...checked(next, soundStudy),
    past: merges ? past : [...past.slice(1 - MOST_UNDO_STEPS), { label, study }],
    future: [],
    mergeKey: options.merge,
  });
}

function travel(from: "past" | "future", to: "past" | "future"): void {
  const state = useStudy.getState();
  const step = state[from].at(-1);
  if (!step) return;
  useStudy.setState({
    ...checked(step.study, state.soundStudy),
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { label: step.label, study: state.study }],
    mergeKey: undefined,
  });
}

export function undo(): void {
  travel("past", "future");
}

export function redo(): void {
  travel("future", "past");
}

/** For `openStudy`, which also keeps the study that was open. */
export function replaceStudy(study: Study): void {
  useStudy.setState(({ opened }) => ({
    ...checked(study, null),
    opened: opened + 1,
    past: [],
    future: [],
    mergeKey: undefined,
  }));
}

const fingerprints = new WeakMap<Study, string>();

/** Computed once for each state of a study, which must have no errors. */
export function fingerprintOf(study: Study): string {
  let known = fingerprints.get(study);
  if (known === undefined) fingerprints.set(study, (known = fingerprint(study)));
  return known;
}

/** Takes over what a worker has computed for this very study, which spares the page the work. */
export function noteFingerprint(study: Study, computed: string): void {
  fingerprints.set(study, computed);
}

/** Whether results with this fingerprint belong to the open study as it is now. */
export function matchesOpenStudy(resultFingerprint: string): boolean {
  const { study, hasErrors } = useStudy.getState();
  return !hasErrors && fingerprintOf(study) === resultFingerprint;
}

/** What to call a study, whatever its `name` holds. */
export function nameOf(study: Study): string {
  return typeof study.name === "string" && study.name.trim() !== "" ? study.name : "Untitled study";
}
