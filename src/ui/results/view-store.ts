import { create } from "zustand";
import { timelineOf } from "../../reports/series/timeline.ts";
import { hasStores } from "../../reports/totals.ts";
import { levelCount } from "../../study/series.ts";
import type { RunTotal, Study } from "../../study/types.ts";
import { useStudy } from "../store/study.ts";

const SECTIONS = [
  { value: "time", label: "Time" },
  { value: "totals", label: "Totals" },
  { value: "prices", label: "Prices" },
  { value: "why", label: "Why this price?" },
  { value: "circuits", label: "Circuits" },
  { value: "units", label: "Units" },
  { value: "storage", label: "Storage" },
  { value: "unserved", label: "Unserved energy" },
  { value: "fictitious", label: "Fictitious losses" },
  { value: "convergence", label: "Convergence" },
  { value: "replay", label: "Replay" },
] as const;

export type Section = (typeof SECTIONS)[number]["value"];

/** Without those that have nothing to show of this study. */
export function sectionsOf(study: Study | null): (typeof SECTIONS)[number][] {
  const idle = {
    time: study === null || levelCount(study) < 2,
    storage: study === null || !hasStores(study),
  };
  return SECTIONS.filter(({ value }) => !(idle as Partial<Record<Section, boolean>>)[value]);
}

export function sectionOn(study: Study | null, chosen: Section | null): Section {
  if (chosen && sectionsOf(study).some(({ value }) => value === chosen)) return chosen;
  return study && timelineOf(study).clock ? "time" : "totals";
}

interface ResultsViewState {
  /** Unless chosen: Time for a study by the hour, and the totals for any other. */
  section: Section | null;
  /** The total that the charts show; the one that the stopping rule watches, unless chosen. */
  total: RunTotal | null;
  /** The sample whose levels are listed; the dearest, unless chosen. */
  sample: number | null;
}

/** Kept outside the view, so that coming back from the diagram finds it as it was left. */
export const useResultsView = create<ResultsViewState>(() => ({
  section: null,
  total: null,
  sample: null,
}));

useStudy.subscribe((state, before) => {
  if (state.opened !== before.opened) useResultsView.setState({ total: null, sample: null });
});
