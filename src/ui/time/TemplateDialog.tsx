import { useMemo, useState, type ReactElement } from "react";
import { EQUIPMENT_TABLES } from "../../study/catalogue.ts";
import { needsCycles } from "../../study/edits/cycles.ts";
import { idText, maintenanceOf, rowsOf, scopeLevels, someOf } from "../../study/edits/index.ts";
import { systemDemand } from "../../study/edits/system-demand.ts";
import { applyTemplate, SCOPE_TEMPLATES } from "../../study/edits/templates.ts";
import type { Study } from "../../study/types.ts";
import { DataTable } from "../common/DataTable.tsx";
import { ActionDialog } from "../common/Dialog.tsx";
import { Notice } from "../common/Notice.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { Select } from "../common/Select.tsx";
import { edit, useStudy } from "../store/study.ts";
import { LoadDurationChart, type ScopeDemand } from "./LoadDurationChart.tsx";

const TEMPLATES = SCOPE_TEMPLATES.map(({ title }) => ({ value: title, label: title }));
const SHAPES = [
  { value: "carried", label: "Carried over from the present levels" },
  { value: "typical", label: "Typical ones, as an assumption" },
] as const;

const scopeOf = (study: Study): ScopeDemand => ({ levels: scopeLevels(study), demand: systemDemand(study) });

function figures({ levels, demand }: ScopeDemand): string[] {
  const hours = levels.reduce((sum, level) => sum + level.hours, 0);
  const energy = levels.reduce((sum, level) => sum + level.hours * demand[level.index], 0);
  const peak = demand.reduce((most, power) => Math.max(most, power), 0);
  return [
    formatNumber(levels.length, 0),
    formatNumber(hours, 0),
    formatNumber(peak),
    formatNumber(energy / hours),
  ];
}

/** The elements that have maintenance now and would have none. */
function losingMaintenance(before: Study, after: Study): string[] {
  return EQUIPMENT_TABLES.flatMap((table) =>
    rowsOf(before, table)
      .filter(
        (element, row) =>
          maintenanceOf(element).length > 0 && maintenanceOf(rowsOf(after, table)[row]).length === 0,
      )
      .map((element) => idText(element.id)),
  );
}

export function TemplateDialog({ onClose }: { onClose: () => void }): ReactElement {
  const study = useStudy((state) => state.study);
  const [title, setTitle] = useState(TEMPLATES[0].value);
  const [shape, setShape] = useState<"carried" | "typical">(
    scopeLevels(study).length > 1 ? "carried" : "typical",
  );
  const template = SCOPE_TEMPLATES.find((other) => other.title === title) ?? SCOPE_TEMPLATES[0];
  const next = useMemo(() => applyTemplate(study, template, shape), [study, template, shape]);
  const before = useMemo(() => scopeOf(study), [study]);
  const after = useMemo(() => scopeOf(next), [next]);
  const losing = losingMaintenance(study, next);
  const apply = (): void => {
    edit(`Use the template ${title}`, () => next);
    onClose();
  };
  return (
    <ActionDialog
      title="Periods and levels from a template"
      onClose={onClose}
      action="Apply template"
      onAction={apply}
    >
      <Select label="Template" options={TEMPLATES} value={title} onChange={setTitle} />
      <Select label="Demand scales" options={SHAPES} value={shape} onChange={setShape} />
      <LoadDurationChart scope={after} before={before} height={160} />
      <DataTable
        numeric
        columns={["Scope", "Levels", "Hours", "Peak (MW)", "Mean (MW)"]}
        rows={[
          ["Now", ...figures(before)],
          ["With the template", ...figures(after)],
        ]}
      />
      <p className="muted">
        The present scope is stretched over the year. Every list and profile keeps its mean, and hydrology and
        maintenance go to the periods at the same time of year.
        {needsCycles(study) &&
          " Each period's cycles is its number of days, so that stores fill and empty daily."}
      </p>
      {losing.length > 0 && (
        <Notice tone="warning">
          The maintenance of {someOf(losing)} covers less than half of any new period, and is dropped.
        </Notice>
      )}
    </ActionDialog>
  );
}
