import type { ReactElement } from "react";
import { currencyOf, isSecure } from "../../study/defaults.ts";
import { levelName } from "../inspector/Results.tsx";
import { Section } from "../inspector/Section.tsx";
import { useLevel } from "../store/level.ts";
import { circuitNamer } from "./names.ts";
import { pairRow } from "./pairs.ts";
import { TripRows, UNMONITORED, type TripRow } from "./TripRows.tsx";
import { showTrip, useTripView } from "./trips-store.ts";
import { useContingencyTable } from "./use-trips.ts";

function Trips({ id }: { id: string }): ReactElement {
  const { answer, busy } = useContingencyTable(true);
  if (!answer?.value) return <p className="muted">{(!busy && answer?.error) || "Checking each trip…"}</p>;
  const { study, result, value: table } = answer;
  const worst = table.circuits.find((circuit) => circuit.id === id);
  if (!worst) return <p className="muted">It is unavailable in this level.</p>;
  const pairs = result.security
    .filter(({ circuit, outage }) => circuit === id || outage === id)
    .map((pair) => pairRow(pair, currencyOf(study)));
  const isWorst = (row: TripRow): boolean => row.id === id && row.outage === worst.outage;
  const notes = [
    ...(pairs.find(isWorst)?.notes ?? []),
    ...(worst.outage === null ? [] : [{ label: "its worst trip" }]),
    ...(worst.monitored ? [] : [UNMONITORED]),
  ];
  return (
    <div className="circuit-trips" aria-busy={busy}>
      <TripRows
        label="Its worst trip and its binding pairs"
        rows={[{ ...worst, notes }, ...pairs.filter((pair) => !isWorst(pair))]}
        nameOf={circuitNamer(study)}
        onChoose={({ outage }) => showTrip(outage)}
      />
      {table.splitting.includes(id) && (
        <p className="muted">Its own trip would split an island, and is no contingency.</p>
      )}
    </div>
  );
}

/** A circuit's worst trip, and the binding pairs that it is part of, once the study or its user cares for trips. */
export function CircuitTrips({ id }: { id: string }): ReactElement | null {
  const result = useLevel((state) => state.result);
  const secure = useLevel(({ solvedStudy }) => solvedStudy !== null && isSecure(solvedStudy));
  const hasAsked = useTripView((state) => state.hasAsked);
  if (!result || !(secure || hasAsked)) return null;
  return (
    <Section title="After a trip" note={levelName(result)}>
      <Trips id={id} />
    </Section>
  );
}
