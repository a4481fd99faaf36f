import { useState, type ReactElement } from "react";
import { YEAR_FIELDS } from "../../study/catalogue.ts";
import { numberFault } from "../../study/checks/numbers.ts";
import { fieldText, idText, parseField, rowsOf } from "../../study/edits/index.ts";
import { setYearField, whyNotYearId } from "../../study/edits/years.ts";
import { formatShare } from "../../study/number-format.ts";
import { ActionDialog } from "../common/Dialog.tsx";
import { Field } from "../common/Field.tsx";
import { showYear, useLevel } from "../store/level.ts";
import { edit, useStudy } from "../store/study.ts";
import { chancesOf } from "./years-sheet.ts";

const WEIGHT = YEAR_FIELDS.find(({ name }) => name === "weight")!;

function readWeight(text: string): { value?: unknown; error?: string } {
  const parsed = parseField(WEIGHT, text);
  if ("error" in parsed || parsed.value === undefined) return parsed;
  const fault = numberFault(parsed.value, WEIGHT);
  return fault ? { error: `It is ${text.trim()}${fault}` } : parsed;
}

/** The id and the weight of the weather year in this row. */
export function YearDialog({ row, onClose }: { row: number; onClose: () => void }): ReactElement {
  const study = useStudy((state) => state.study);
  const year = rowsOf(study, "years").at(row) ?? {};
  const current = idText(year.id);
  const [idTyped, setId] = useState(current);
  const [weightTyped, setWeight] = useState(fieldText(WEIGHT, year.weight));
  const id = idTyped.trim();
  const idError = whyNotYearId(study, id, current);
  const weight = readWeight(weightTyped);
  const next = setYearField(setYearField(study, row, "id", id), row, "weight", weight.value);
  const apply = (): void => {
    const wasShown = useLevel.getState().request.year === current;
    edit(`Change weather year ${current}`, () => next);
    if (wasShown) showYear(id);
    onClose();
  };
  return (
    <ActionDialog
      title={`Weather year ${current}`}
      onClose={onClose}
      action="Apply"
      button={{ disabled: (idError ?? weight.error) !== undefined }}
      onAction={apply}
    >
      <Field label="Id" error={idError}>
        {(control) => (
          <input
            {...control}
            autoFocus
            value={idTyped}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setId(target.value)}
          />
        )}
      </Field>
      <Field
        label="Weight"
        help={`Against the other years' weights, ${formatShare(chancesOf(next)[row] ?? 0, 3)} of samples draw it.`}
        error={weight.error}
      >
        {(control) => (
          <input
            {...control}
            inputMode="decimal"
            placeholder="1"
            value={weightTyped}
            onChange={({ target }) => setWeight(target.value)}
          />
        )}
      </Field>
    </ActionDialog>
  );
}
