import { useCallback, useEffect, useState, type ReactElement } from "react";
import type { ImportOptions } from "../../formats/imported.ts";
import { canMakeYearly } from "../../study/yearly.ts";
import { Checkbox } from "../common/Checkbox.tsx";
import { notifyError } from "../common/notify.ts";
import { openStudy } from "../store/open.ts";
import { Account } from "./Account.tsx";
import type { ChosenFile } from "./chosen-files.ts";
import { EVERY_STEP, HoursToLevels } from "./HoursToLevels.tsx";
import { closeTask, showResults, startTask } from "./open-in-page.ts";
import { PreviewDialog } from "./PreviewDialog.tsx";
import { useReader, type Job } from "./reader.ts";
import type { Opened } from "./reader.worker.ts";
import { Refusal } from "./Refusal.tsx";

function titleOf(files: ChosenFile[]): string {
  const tops = new Set(files.map(({ path }) => path.split("/")[0]));
  return `Import ${tops.size === 1 ? [...tops][0] : `${files.length} files`}`;
}

/** What turns out to be no whole study goes where it belongs. */
function passOn(opened: Opened | undefined, files: ChosenFile[]): void {
  if (opened?.kind === "tables") startTask({ kind: "table", files });
  if (opened?.kind !== "results") return;
  closeTask();
  try {
    showResults(opened.results);
  } catch (error) {
    notifyError(error);
  }
}

/** The preview of a whole study in another format. */
export function StudyDialog({ files }: { files: ChosenFile[] }): ReactElement {
  const [options, setOptions] = useState<ImportOptions>(EVERY_STEP);
  const change = (some: ImportOptions): void => setOptions({ ...options, ...some });
  const { value, error, busy } = useReader(
    useCallback<Job<Opened>>((reader) => reader.open(files, options), [files, options]),
  );
  useEffect(() => passOn(value, files), [value, files]);
  const { imported, problems } = value?.kind === "study" ? value : {};
  const accept =
    imported && !error ? () => openStudy(imported.study, { results: imported.results }) : undefined;
  return (
    <PreviewDialog
      title={titleOf(files)}
      busy={busy}
      action="Import"
      consequence="The study that is open stays among the recent ones."
      onAccept={accept}
    >
      <Refusal error={error} options={options} onChange={change} />
      {imported && (options.yearly || canMakeYearly(imported.study)) && (
        <div className="import-offer">
          <Checkbox
            label="Make it a yearly study"
            checked={options.yearly ?? false}
            onChange={(yearly) => change({ yearly })}
          />
          <p className="muted">
            It has one level. This gives it twelve typical months and typical outage rates, which are
            assumptions, not data.
          </p>
        </div>
      )}
      {imported?.hourly && (
        <HoursToLevels report={imported.hourly} study={imported.study} chosen={options} onChange={change} />
      )}
      {imported && (
        <Account
          notes={{ ...imported, read: [`Format: ${imported.source}.`, ...imported.read] }}
          problems={problems}
        />
      )}
    </PreviewDialog>
  );
}
