import { moveBuses } from "../../study/edits/index.ts";
import { STUDY_FILE_ENDING, writeStudyFile } from "../../study/file.ts";
import { placeBuses } from "../../study/layout/index.ts";
import { FLAT } from "../../study/layout/projection.ts";
import type { Study } from "../../study/types.ts";
import { saveFile } from "../common/save-file.ts";
import { positionOf, withShownPositions } from "../diagram/shown-positions.ts";
import { pageWithStudy } from "../offline/saved-page.ts";
import { useRun } from "../store/run.ts";
import { nameOf, useStudy } from "../store/study.ts";

/** A larger layout would hold up the page. */
const MOST_LAID_OUT_HERE = 600;
const FINE_SPACING = 0.1;

/** The open study with the positions on screen, so that whoever opens it sees the same picture. */
export function studyToShare(): Study {
  const { study, hasErrors } = useStudy.getState();
  const shown = withShownPositions(study);
  const isUndrawn = shown.buses.every((bus) => bus.position === undefined);
  if (!isUndrawn || hasErrors || study.geographic || study.buses.length > MOST_LAID_OUT_HERE) return shown;
  // The diagram has not drawn it yet, and would lay it out just so.
  const places = [...placeBuses(study)].map(
    ([id, point]) => [id, positionOf(point, FLAT, FINE_SPACING)] as const,
  );
  return moveBuses(study, new Map(places));
}

export function downloadStudy({ withResults = false } = {}): void {
  const study = studyToShare();
  const results = withResults ? (useRun.getState().result ?? undefined) : undefined;
  saveFile(nameOf(study) + STUDY_FILE_ENDING, writeStudyFile(study, results), "application/json");
}

/** The whole workbench in one file, which opens on this study and on its results if they are up to date. */
export async function downloadPage(): Promise<void> {
  const study = studyToShare();
  const { result, stale } = useRun.getState();
  const page = await pageWithStudy(writeStudyFile(study, result && !stale ? result : undefined));
  saveFile(`${nameOf(study)}.html`, page, "text/html");
}
