import { create } from "zustand";
import { interfacesOf } from "../../reports/elements.ts";
import { timelineOf } from "../../reports/series/timeline.ts";
import { hasStores } from "../../reports/totals.ts";
import type { RunResult } from "../../simulation/results.ts";
import { isSecure } from "../../study/defaults.ts";
import { tiesOf } from "../../study/interchanges.ts";
import { levelCount } from "../../study/series.ts";
import type { RunTotal, Study } from "../../study/types.ts";
import { useStudy } from "../store/study.ts";

const SECTIONS = [
  { value: "time", label: "Time" },
  { value: "totals", label: "Totals" },
  { value: "prices", label: "Prices" },
  { value: "why", label: "Why this price?" },
  { value: "circuits", label: "Circuits" },
  { value: "security", label: "Security" },
  { value: "transfers", label: "Transfers" },
  { value: "units", label: "Units" },
  { value: "storage", label: "Storage" },
  { value: "unserved", label: "Unserved energy" },
  { value: "fictitious", label: "Fictitious losses" },
  { value: "convergence", label: "Convergence" },
  { value: "replay", label: "Replay" },
] as const;

export type Section = (typeof SECTIONS)[number]["value"];

type Tab = (typeof SECTIONS)[number];

function hasTransfers(study: Study | null, result: RunResult | undefined): boolean {
  if (result) return result.interfaces.length + result.interchanges.length > 0;
  return study !== null && interfacesOf(study).length + tiesOf(study).length > 0;
}

/** Without those that have nothing to show of this run, or until there is one, of this study. */
export function sectionsOf(study: Study | null, result?: RunResult): Tab[] {
  const idle = {
    time: study === null || levelCount(study) < 2,
    storage: study === null || !hasStores(study),
    security: result ? result.contingencies !== "all" : study === null || !isSecure(study),
    transfers: !hasTransfers(study, result),
  };
  return SECTIONS.filter(({ value }) => !(idle as Partial<Record<Section, boolean>>)[value]);
}

export function sectionOn(study: Study | null, tabs: Tab[], chosen: Section | null): Section {
  if (chosen && tabs.some(({ value }) => value === chosen)) return chosen;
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
