import { useMemo } from "react";
import { circuitNamer } from "../security/names.ts";
import { useTripView } from "../security/trips-store.ts";
import { useContingencyTable, useFlowsAfter } from "../security/use-trips.ts";
import { useStudy } from "../store/study.ts";
import { useView } from "../store/view.ts";
import { useDiagram } from "./diagram-store.ts";
import type { Readings } from "./model/readings.ts";
import { afterTripReadings, worstTripReadings } from "./model/trip-readings.ts";

export interface TripPicture {
  /** They stay while the next are worked out. */
  readings: Readings | null;
  /** What the diagram shows of trips, or why it does not yet. */
  note: string | null;
  busy: boolean;
}

/** The flows after the chosen trip, or else the worst trips if the diagram is coloured by them. */
export function useTripReadings(): TripPicture {
  const outage = useTripView((state) => state.outage);
  const showsLevel = useView((state) => state.mode === "level");
  const byWorst = useDiagram((state) => state.colourMode === "trips") && showsLevel;
  const nameOf = useStudy(({ study }) => outage !== null && circuitNamer(study));
  const { answer: worst, ...table } = useContingencyTable(byWorst);
  const { answer: after, ...flows } = useFlowsAfter(outage ?? false);
  const ofWorst = useMemo(
    () => (worst?.value ? worstTripReadings(worst.result, worst.study, worst.value) : null),
    [worst],
  );
  const ofTrip = useMemo(
    () => (after?.value ? afterTripReadings(after.result, after.study, after.topic, after.value) : null),
    [after],
  );
  if (!nameOf) return { readings: ofWorst, note: null, busy: table.busy };
  // The note names the trip that is drawn, which for a moment is the one chosen before.
  const name = nameOf(after?.topic ?? outage!);
  const note = ofTrip
    ? `Flows if ${name} trips, against emergency capacities.`
    : !after
      ? `No flows yet for the trip of ${name}.`
      : (after.error ?? `${name} is no contingency in this level, so the flows are as dispatched.`);
  return { readings: ofTrip ?? ofWorst, note, busy: flows.busy };
}
