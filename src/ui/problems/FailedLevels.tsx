import { useState, type ReactElement } from "react";
import type { FailedLevel } from "../../simulation/results.ts";
import { counted } from "../../study/values.ts";
import { Button } from "../common/Button.tsx";
import { DataTable } from "../common/DataTable.tsx";
import { Dialog } from "../common/Dialog.tsx";
import { Notice } from "../common/Notice.tsx";
import { replaySample } from "../store/level.ts";
import { useRun } from "../store/run.ts";

const MOST_LISTED = 200;

function FailedLevelsDialog({
  levels,
  onClose,
}: {
  levels: FailedLevel[];
  onClose: () => void;
}): ReactElement {
  const replay = (failed: FailedLevel): void => {
    replaySample(failed.sample, failed);
    onClose();
  };
  const rows = levels.slice(0, MOST_LISTED).map((failed) => [
    failed.sample,
    failed.period,
    failed.level,
    failed.cause,
    <Button small onClick={() => replay(failed)}>
      Replay
    </Button>,
  ]);
  return (
    <Dialog wide title="Failed levels" onClose={onClose}>
      <DataTable columns={["Sample", "Period", "Level", "Cause", "Action"]} rows={rows} />
      {levels.length > MOST_LISTED && (
        <p className="muted">These are the first {MOST_LISTED}. The exported results hold them all.</p>
      )}
    </Dialog>
  );
}

/** Warns, for as long as such a result is on show, that its means leave samples out. */
export function FailedLevels(): ReactElement | null {
  const result = useRun((state) => (state.stale ? null : state.result));
  const [listing, setListing] = useState(false);
  if (!result?.failedLevels.length) return null;
  const { failedLevels, unlistedFailedLevels = 0, drawn, samples } = result;
  return (
    <>
      <Notice
        tone="warning"
        actions={
          <Button small onClick={() => setListing(true)}>
            {unlistedFailedLevels > 0 ? "List the first of them" : "List the failed levels"}
          </Button>
        }
      >
        {counted(failedLevels.length + unlistedFailedLevels, "level")} could not be solved. The means leave
        out {drawn - samples} of {counted(drawn, "sample")}, and may be biased.
      </Notice>
      {listing && <FailedLevelsDialog levels={failedLevels} onClose={() => setListing(false)} />}
    </>
  );
}
