import { useMemo, useState, type ReactElement } from "react";
import { BRANCH_TABLES, INJECTION_TABLES } from "../../study/catalogue.ts";
import { maintenanceOf } from "../../study/edits/index.ts";
import { formatPlain } from "../../study/number-format.ts";
import { useIsSelected } from "../charts/use-is-selected.ts";
import { optionsOf } from "../common/options.ts";
import { Segmented } from "../common/Segmented.tsx";
import { select } from "../store/selection.ts";
import { useStudy } from "../store/study.ts";
import { Sheet } from "../tables/sheet/Sheet.tsx";
import { calendarModel, calendarRows } from "./calendar-model.ts";

const TABLES = {
  all: [...INJECTION_TABLES, ...BRANCH_TABLES],
  units: INJECTION_TABLES,
  branches: BRANCH_TABLES,
};

const KINDS = optionsOf({ all: "All", units: "Units", branches: "Circuits and links" });

/** The maintenance calendar, under the reserve that it leaves in each period. */
export function MaintenancePanel(): ReactElement {
  const study = useStudy((state) => state.study);
  const opened = useStudy((state) => state.opened);
  const isSelected = useIsSelected();
  const [kind, setKind] = useState<keyof typeof TABLES>("all");
  const rows = useMemo(() => calendarRows(study, TABLES[kind]), [study, kind]);
  const model = useMemo(() => calendarModel(study, rows), [study, rows]);
  const selected = useMemo(
    () => new Set([...rows.keys()].filter((row) => isSelected(rows[row]))),
    [rows, isSelected],
  );
  const planned = rows.filter(({ element }) => maintenanceOf(element).length > 0).length;
  return (
    <Sheet
      key={opened}
      model={model}
      selected={selected}
      onSelect={(chosen) => select(chosen.map((row) => ({ table: rows[row].table, id: rows[row].id })))}
      tools={<Segmented label="Elements shown" options={KINDS} value={kind} onChange={setKind} />}
      status={<span>{formatPlain(planned)} with maintenance</span>}
      empty="There is nothing here to plan maintenance for."
    />
  );
}
