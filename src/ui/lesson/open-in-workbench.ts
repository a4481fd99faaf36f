import type { ElementRef, Study } from "../../study/types.ts";
import { notify, notifyError } from "../common/notify.ts";
import { openDraft } from "../storage/autosave.ts";
import { openRecent } from "../storage/recent.ts";
import { openStudy } from "../store/open.ts";
import { select } from "../store/selection.ts";
import { nameOf } from "../store/study.ts";

/** Opens a page's study as a new one, and offers the way back to the study that it replaces. */
export function openInWorkbench(study: Study, pageId: string, subject?: ElementRef): void {
  const before = openDraft();
  openStudy({ ...structuredClone(study), name: `${study.name}, lesson step ${pageId}` });
  if (subject) select([subject]);
  // The example that the page starts on is nobody's work until it is changed.
  if (!before || (before.untouched && before.revision === 0)) return;
  notify(`“${nameOf(before.work.study)}” is kept among your recent studies.`, "info", {
    label: "Go back to it",
    run: () => void openRecent(before.id).catch(notifyError),
  });
}
