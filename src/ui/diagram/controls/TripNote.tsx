import type { ReactElement } from "react";
import { hintOf } from "../../commands/command.ts";
import { Button } from "../../common/Button.tsx";
import { Notice } from "../../common/Notice.tsx";
import { showTrip } from "../../security/trips-store.ts";
import { useLevel } from "../../store/level.ts";
import { ESCAPE } from "../editing/escape.ts";
import type { TripPicture } from "../use-trip-readings.ts";

/** Says that the flows are not those of the dispatch, and leads back to them. */
export function TripNote({ note, busy }: TripPicture): ReactElement {
  const hasResult = useLevel(({ result }) => result !== null);
  const label = "Back to the dispatch";
  const back = (
    <Button small title={hintOf(ESCAPE.commands.select, label)} onClick={() => showTrip(null)}>
      {label}
    </Button>
  );
  return (
    <div className="diagram-trip">
      {note && (
        <Notice tone="warning" actions={back}>
          {note}
        </Notice>
      )}
      {busy && hasResult && <span className="badge">Updating the trips…</span>}
    </div>
  );
}
