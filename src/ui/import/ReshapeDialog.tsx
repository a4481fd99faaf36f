import { useCallback, useState, type ReactElement } from "react";
import { DEFAULT_LEVEL_OPTIONS } from "../../formats/hours/to-levels.ts";
import type { Imported, ImportOptions } from "../../formats/imported.ts";
import { edit, useStudy } from "../store/study.ts";
import { Account } from "./Account.tsx";
import { HoursToLevels } from "./HoursToLevels.tsx";
import { PreviewDialog } from "./PreviewDialog.tsx";
import { useReader, type Job } from "./reader.ts";
import { Refusal } from "./Refusal.tsx";

const KINDS = {
  yearly: { title: "Make it a yearly study", options: { yearly: true } },
  levels: { title: "Turn hours into levels", options: { levels: DEFAULT_LEVEL_OPTIONS.levels } },
};

/** Gives the open study other periods, as an import can. */
export function ReshapeDialog({ kind }: { kind: keyof typeof KINDS }): ReactElement {
  const { title, options: first } = KINDS[kind];
  const study = useStudy((state) => state.study);
  const [options, setOptions] = useState<ImportOptions>(first);
  const { value, error, busy } = useReader(
    useCallback<Job<Imported>>((reader) => reader.reshape(study, options), [study, options]),
  );
  const accept = value && !error ? () => edit(title, () => value.study) : undefined;
  return (
    <PreviewDialog
      title={title}
      busy={busy}
      action="Apply"
      consequence="Undo takes it back."
      onAccept={accept}
    >
      <Refusal error={error} options={options} onChange={setOptions} />
      {value?.hourly && (
        <HoursToLevels report={value.hourly} study={value.study} chosen={options} onChange={setOptions} />
      )}
      {value && !error && <Account notes={value} />}
    </PreviewDialog>
  );
}
