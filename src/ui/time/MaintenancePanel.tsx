import { useMemo, useState, type ReactElement } from "react";
import { BRANCH_TABLES, INJECTION_TABLES } from "../../study/catalogue.ts";
import { maintenanceOf } from "../../study/edits/index.ts";
import { formatPlain } from "../../study/number-format.ts";
import { Segmented } from "../common/Segmented.tsx";
import { select, useSelection } from "../store/selection.ts";
import { useStudy } from "../store/study.ts";
import { Sheet } from "../tables/sheet/Sheet.tsx";
import { calendarModel, calendarRows } from "./calendar-model.ts";

const TABLES = {
  all: [...INJECTION_TABLES, ...BRANCH_TABLES],
  units: INJECTION_TABLES,
  branches: BRANCH_TABLES,
};

const KINDS = [
  { value: "all", label: "All" },
  { value: "units", label: "Units" },
  { value: "branches", label: "Circuits and links" },
] as const;

/** The maintenance calendar, under the reserve that it leaves in each period. */
export function MaintenancePanel(): ReactElement {
  const study = useStudy((state) => state.study);
  const opened = useStudy((state) => state.opened);
  const selection = useSelection((state) => state.selection);
  const [kind, setKind] = useState<keyof typeof TABLES>("all");
  const rows = useMemo(() => calendarRows(study, TABLES[kind]), [study, kind]);
  const model = useMemo(() => calendarModel(study, rows), [study, rows]);
  const selected = useMemo(() => {
    const keys = new Set(selection.map(({ table, id }) => `${table} ${id}`));
    return new Set(rows.flatMap(({ table, id }, row) => (keys.has(`${table} ${id}`) ? row : [])));
  }, [rows, selection]);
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
