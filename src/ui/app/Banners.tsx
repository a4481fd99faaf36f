import type { ReactElement } from "react";
import { simdWarnings } from "../../dispatch/wasm/simd.ts";
import { counted } from "../../study/values.ts";
import { Button } from "../common/Button.tsx";
import { Notice } from "../common/Notice.tsx";
import { FailedLevels } from "../problems/FailedLevels.tsx";
import { downloadStudy } from "../share/download.ts";
import { saveNow, useSaving } from "../storage/autosave.ts";
import { useLevel } from "../store/level.ts";
import { solveShownLevel } from "../store/live-solve.ts";
import { resumeRun, useRun } from "../store/run.ts";
import { useStudy } from "../store/study.ts";

function StorageFailure(): ReactElement | null {
  const failure = useSaving((state) => state.failure);
  if (!failure) return null;
  const actions = (
    <>
      <Button small variant="primary" onClick={() => downloadStudy()}>
        Download the study
      </Button>
      <Button small onClick={() => void saveNow()}>
        Try again
      </Button>
    </>
  );
  return (
    <Notice tone="error" actions={actions}>
      Your work is not being saved in this browser, because {failure}. It will be lost when this tab closes.
    </Notice>
  );
}

function SolverFault(): ReactElement | null {
  const cause = useLevel((state) => (state.status === "fault" ? state.cause : null));
  if (!cause) return null;
  const retry = (
    <Button small onClick={solveShownLevel}>
      Try again
    </Button>
  );
  return (
    <Notice tone="error" actions={retry}>
      {cause} You can still edit and download the study.
    </Notice>
  );
}

function NoSimd(): ReactElement | null {
  const warning = useStudy(({ study }) => simdWarnings([study]).at(0));
  return warning ? <Notice tone="info">{warning}</Notice> : null;
}

function UnfinishedRun(): ReactElement | null {
  const { interrupted, error, checkpoint, result, study } = useRun();
  if (!interrupted && !error) return null;
  const actions = (
    <>
      {study && (
        <Button small variant="primary" onClick={resumeRun}>
          Continue
        </Button>
      )}
      <Button small onClick={() => useRun.setState({ interrupted: false, error: null })}>
        Dismiss
      </Button>
    </>
  );
  const done = checkpoint && result ? ` after about ${counted(result.samples, "sample")}` : "";
  return (
    <Notice tone={error ? "error" : "info"} actions={actions}>
      {error
        ? `The run could not go on. ${error}`
        : `A run was interrupted${done}. It can go on from its last checkpoint, to the same result.`}
    </Notice>
  );
}

/** What the user must know whichever view is open. */
export function Banners(): ReactElement {
  return (
    <div className="banners">
      <StorageFailure />
      <SolverFault />
      <NoSimd />
      <UnfinishedRun />
      <FailedLevels />
    </div>
  );
}
