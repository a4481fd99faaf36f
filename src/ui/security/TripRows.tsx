import { useState, type KeyboardEvent, type ReactElement } from "react";
import type { WorstTrip } from "../../dispatch/results/trips.ts";
import { formatNumber } from "../../study/number-format.ts";
import { Button } from "../common/Button.tsx";
import { useSelection } from "../store/selection.ts";
import { flowText, loadingText, standingOf, tripText, type Namer } from "./emergency.ts";
import { useTripView } from "./trips-store.ts";

/** A circuit after one trip, with further lines where there is more to say. */
export interface TripRow extends Pick<WorstTrip, "id" | "outage" | "flow" | "limit"> {
  notes?: { label: string; value?: string }[];
}

export const UNMONITORED = { label: "not monitored" };

interface TripRowsProps {
  label: string;
  rows: TripRow[];
  nameOf: Namer;
  onChoose: (row: TripRow) => void;
}

/** Rows are added this many at a time, since thousands would hold the page up at each solve. */
const PAGE = 100;

const STEPS: Record<string, "nextElementSibling" | "previousElementSibling" | undefined> = {
  ArrowDown: "nextElementSibling",
  ArrowUp: "previousElementSibling",
};

function step(event: KeyboardEvent<HTMLElement>): void {
  const way = STEPS[event.key];
  const next = way && event.currentTarget[way]?.querySelector("button");
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
}

export function TripRows({ label, rows, nameOf, onChoose }: TripRowsProps): ReactElement {
  const [most, setMost] = useState(PAGE);
  const outage = useTripView((state) => state.outage);
  const selected = useSelection(({ selection }) => selection.find(({ table }) => table === "circuits")?.id);
  const isChosen = (row: TripRow): boolean => row.id === selected && row.outage === outage;
  const shown = rows.slice(0, most);
  const tabStop = shown.find(isChosen) ?? shown[0];
  return (
    <>
      <table className="trip-rows" aria-label={label}>
        <thead className="fine-print">
          <tr>
            <th scope="col">Circuit and trip</th>
            <th scope="col" title="The flow after the trip, as a share of the emergency capacity">
              Loading after it
            </th>
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <tr
              key={JSON.stringify([row.id, row.outage])}
              data-chosen={isChosen(row) || undefined}
              data-standing={standingOf(row)}
              onClick={() => onChoose(row)}
              onKeyDown={step}
            >
              <th scope="row">
                <button type="button" aria-pressed={isChosen(row)} tabIndex={row === tabStop ? 0 : -1}>
                  <b>{nameOf(row.id)}</b> <span className="fine-print">{tripText(row.outage, nameOf)}</span>{" "}
                  {row.notes?.map(({ label }) => (
                    <span key={label} className="fine-print">
                      {label}{" "}
                    </span>
                  ))}
                </button>
              </th>
              <td>
                <b>{loadingText(row)}</b> <span className="fine-print">{flowText(row)}</span>{" "}
                {row.notes?.map(({ label, value }) => (
                  <span key={label} className="fine-print">
                    {value}{" "}
                  </span>
                ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > most && (
        <p className="row fine-print">
          <span className="spacer">
            {formatNumber(most, 0)} of {formatNumber(rows.length, 0)}
          </span>
          <Button small onClick={() => setMost(most + PAGE)}>
            Show more
          </Button>
        </p>
      )}
    </>
  );
}
