import { create } from "zustand";
import type { RunTotal } from "../../study/types.ts";
import { useStudy } from "../store/study.ts";

export const SECTIONS = [
  { value: "totals", label: "Totals" },
  { value: "prices", label: "Prices" },
  { value: "why", label: "Why this price?" },
  { value: "circuits", label: "Circuits" },
  { value: "units", label: "Units" },
  { value: "unserved", label: "Unserved energy" },
  { value: "fictitious", label: "Fictitious losses" },
  { value: "convergence", label: "Convergence" },
  { value: "replay", label: "Replay" },
] as const;

export type Section = (typeof SECTIONS)[number]["value"];

interface ResultsViewState {
  section: Section;
  /** The total that the charts show; the one that the stopping rule watches, unless chosen. */
  total: RunTotal | null;
  /** The sample whose levels are listed; the dearest, unless chosen. */
  sample: number | null;
}

/** Kept outside the view, so that coming back from the diagram finds it as it was left. */
export const useResultsView = create<ResultsViewState>(() => ({
  section: "totals",
  total: null,
  sample: null,
}));

useStudy.subscribe((state, before) => {
  if (state.opened !== before.opened) useResultsView.setState({ total: null, sample: null });
});
