import { create } from "zustand";
import { useStudy } from "../store/study.ts";
import { setMode, useView } from "../store/view.ts";

interface TripView {
  /** The circuit after whose trip the diagram shows the flows. */
  outage: string | null;
  /** The contingency table of this study has been looked at, so the inspector speaks of trips too. */
  hasAsked: boolean;
}

const UNASKED: TripView = { outage: null, hasAsked: false };

export const useTripView = create<TripView>(() => UNASKED);

export function showTrip(outage: string | null): void {
  if (outage !== null) setMode("level");
  useTripView.setState({ outage });
}

useStudy.subscribe((now, before) => now.opened !== before.opened && useTripView.setState(UNASKED));
useView.subscribe(({ mode }) => mode !== "level" && showTrip(null));
