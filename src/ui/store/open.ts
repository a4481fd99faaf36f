import type { RunResult } from "../../simulation/results.ts";
import type { Study } from "../../study/types.ts";
import { replacePlans } from "./plans.ts";
import { replaceRun } from "./run.ts";
import { select } from "./selection.ts";
import { replaceStudy, useStudy } from "./study.ts";
import { setMode, showSideTab, showTab, showView } from "./view.ts";

/**
 * Puts another study on the workbench. The one that was open stays among the recent studies. `results` are
 * those of a file, not yet validated.
 */
export function openStudy(study: Study, options: { results?: unknown } = {}): void {
  replaceRun({});
  replacePlans({});
  select([]);
  setMode("level");
  showSideTab("inspector");
  replaceStudy(study);
  showView("network");
  if (useStudy.getState().hasErrors) showTab("problems");
  if (options.results !== undefined) openResults(options.results);
}

/** Shows a stored or merged result beside the open study; it is marked out of date unless it is that study's. */
export function openResults(results: unknown): void {
  replaceRun({ result: results as RunResult, study: useStudy.getState().soundStudy });
  setMode("means");
}
