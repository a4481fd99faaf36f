import type { RunResult } from "../../simulation/results.ts";
import { readRunResult } from "../../simulation/stored-result.ts";
import { EXAMPLES } from "../../study/examples/index.ts";
import type { Study } from "../../study/types.ts";
import { dismissAll, messageOf, notify } from "../common/notify.ts";
import { switchDraft } from "../storage/autosave.ts";
import { newDraft, type Draft } from "../storage/draft.ts";
import { replacePlans } from "./plans.ts";
import { replaceRun, useRun } from "./run.ts";
import { select } from "./selection.ts";
import { replaceStudy, useStudy } from "./study.ts";
import { setMode, showView, useView } from "./view.ts";

/** Puts new or stored work on the workbench. The study that was open stays among the recent ones. */
export function showDraft(draft: Draft): void {
  const { study, run, plans } = draft.work;
  switchDraft(draft, () => {
    select([]);
    replaceRun(run ?? {});
    replacePlans(plans ?? {});
    replaceStudy(study);
  });
  // That an empty study has no bus is no news.
  const needsMending = useStudy.getState().hasErrors && study.buses.length > 0;
  const { result, stale } = useRun.getState();
  const hasMeans = result !== null && result.samples > 0 && !stale && result.stoppedBy !== "deterministic";
  useView.setState(({ tab }) => ({
    mode: hasMeans ? "means" : "level",
    sideTab: hasMeans ? "charts" : "inspector",
    tab: needsMending ? "problems" : tab === "problems" ? "buses" : tab,
    cellRequest: null,
  }));
}

/** The example that the page starts on. It is stored only once something is done with it. */
export function openFirstExample(): void {
  const draft = newDraft({ study: EXAMPLES[0].create(), run: null, plans: null });
  showDraft({ ...draft, stored: draft.work });
}

function validated(results: unknown): RunResult | null {
  try {
    return readRunResult(results);
  } catch (error) {
    notify(`The results were left out. ${messageOf(error)}`, "warning");
    return null;
  }
}

/** Opens a study, with the `results` that its file held, and leaves the view as it is. */
export function loadStudy(study: Study, results?: unknown): void {
  const result = results === undefined ? null : validated(results);
  const run = result && { study, result, checkpoint: null, samples: undefined, interrupted: false };
  showDraft(newDraft({ study, run, plans: null }));
}

/** Opens a study, with the `results` that its file held, and shows its network. */
export function openStudy(study: Study, options: { results?: unknown } = {}): void {
  // What was said of the last study, or of a file that was refused, would now mislead.
  dismissAll();
  loadStudy(study, options.results);
  showView("network");
}

/** Shows a stored or merged result beside the open study; it is marked out of date unless it is that study's. */
export function openResults(results: unknown): void {
  const result = validated(results);
  if (!result) return;
  replaceRun({ result, study: useStudy.getState().soundStudy });
  setMode("means");
}
