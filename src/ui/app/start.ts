import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { decodeLink, isStudyLink } from "../../formats/link.ts";
import { parseStudyFile } from "../../study/file.ts";
import { messageOf, notify, notifyError } from "../common/notify.ts";
import { chooseTheme, useTheme } from "../common/theme.ts";
import { embeddedStudyText } from "../offline/saved-page.ts";
import { startAutosave } from "../storage/autosave.ts";
import { preferences, tabMemory } from "../storage/memory.ts";
import { workToRestore } from "../storage/restore.ts";
import { keepViewInStep } from "../store/in-step.ts";
import { keepLevelSolved } from "../store/live-solve.ts";
import { loadStudy, openFirstExample, showDraft } from "../store/open.ts";
import { nameOf, useStudy } from "../store/study.ts";
import { useView, viewInAddress } from "../store/view.ts";

/** Opens the study in the address, if there is one and it is whole. */
function openLink(): boolean {
  const fragment = location.hash.slice(1);
  if (!isStudyLink(fragment)) return false;
  // Otherwise a reload would open the link again, in place of the changes made since.
  history.replaceState(null, "", location.pathname + location.search);
  try {
    loadStudy(decodeLink(fragment));
    return true;
  } catch (error) {
    notifyError(error);
    return false;
  }
}

/** A link comes first, then what this tab had open, then a saved page's own study, then the study used last. */
async function openFirstStudy(): Promise<void> {
  const embedded = embeddedStudyText();
  const savedPage = embedded && bytesToHex(sha256(embedded));
  if ((tabMemory.read().savedPage ?? null) !== savedPage)
    tabMemory.write({ savedPage, study: undefined, unsaved: null });
  const restoring = workToRestore(embedded !== null);
  openFirstExample();
  const { study: example } = useStudy.getState();
  if (openLink()) return;
  const draft = await restoring;
  // Storage can be slow, and the user has then begun without it.
  if (useStudy.getState().study !== example) return;
  if (draft) showDraft(draft);
  else if (embedded !== null) {
    const { study, results } = parseStudyFile(embedded);
    loadStudy(study, results);
  } else tabMemory.write({ study: null });
}

function keepTitle(): void {
  const show = (): void => void (document.title = `${nameOf(useStudy.getState().study)} – Ohmbench`);
  useStudy.subscribe(show);
  show();
}

/** A fault in a handler passes every error boundary, and the click would seem to have done nothing. */
function reportFaults(): void {
  const report = (error: unknown): void =>
    notify(`That did not work, but your study is unharmed. The cause: ${messageOf(error)}`, "error");
  addEventListener("error", ({ error }) => {
    if (error) report(error);
  });
  addEventListener("unhandledrejection", ({ reason }) => report(reason));
}

/** Sets the stores going, and resolves once the first study is in them. */
export async function start(): Promise<void> {
  const { theme } = preferences.read();
  chooseTheme(theme === "light" || theme === "dark" ? theme : null);
  useTheme.subscribe(({ chosen }) => preferences.write({ theme: chosen }));
  reportFaults();
  startAutosave();
  keepViewInStep();
  keepTitle();
  addEventListener("hashchange", () => {
    openLink();
    useView.setState({ view: viewInAddress() });
  });
  const opening = openFirstStudy().catch(notifyError);
  keepLevelSolved();
  await opening;
}
