import { STUDY_FILE_ENDING, writeStudyFile } from "../../study/file.ts";
import type { Study } from "../../study/types.ts";
import { saveFile } from "../common/save-file.ts";
import { withShownPositions } from "../diagram/shown-positions.ts";
import { pageWithStudy } from "../offline/saved-page.ts";
import { useRun } from "../store/run.ts";
import { nameOf, useStudy } from "../store/study.ts";

/** The open study with the positions on screen, so that whoever opens it sees the same picture. */
export function studyToShare(): Study {
  return withShownPositions(useStudy.getState().study);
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
