import { useState, type ReactElement } from "react";
import { create } from "zustand";
import { Button } from "../common/Button.tsx";
import { Notice } from "../common/Notice.tsx";
import { saveNow } from "../storage/autosave.ts";
import { useLevel } from "../store/level.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { keepOfflineCopy, type ApplyUpdate } from "./updates.ts";
import "./update-notice.css";

const useUpdate = create<{ apply: ApplyUpdate | null }>(() => ({ apply: null }));

/** Copying the site takes some megabytes of traffic, which should not hold up the first result. */
function startAfterFirstSolve(): void {
  const start = (): void => {
    if (useLevel.getState().status === "solving") return;
    stopWatching();
    keepOfflineCopy((apply) => useUpdate.setState({ apply }));
  };
  const stopWatching = useLevel.subscribe(start);
  start();
}

startAfterFirstSolve();

/** Offers a new version. It waits while samples are drawn, and reloads only once the work is stored. */
export function UpdateNotice(): ReactElement | null {
  const apply = useUpdate((state) => state.apply);
  const running = useRun((state) => state.running);
  const comparing = usePlans((state) => state.running);
  const [unsaved, setUnsaved] = useState(false);
  if (!apply || running || comparing) return null;

  const update = async (): Promise<void> => {
    if ((await saveNow()) || unsaved) apply();
    else setUnsaved(true);
  };
  const actions = (
    <>
      <Button small variant={unsaved ? "danger" : "primary"} onClick={() => void update()}>
        {unsaved ? "Update anyway" : "Update now"}
      </Button>
      <Button small onClick={() => useUpdate.setState({ apply: null })}>
        Later
      </Button>
    </>
  );
  return (
    <div className="update-notice">
      <Notice tone={unsaved ? "warning" : "info"} actions={actions}>
        {unsaved
          ? "This browser could not store your study, so updating would lose it. Download it first."
          : "A new version of Ohmbench is ready. Updating reloads the page and keeps your study."}
      </Notice>
    </div>
  );
}
