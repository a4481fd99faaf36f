import { useEffect, type ReactElement } from "react";
import { CATALOGUE, TABLE_NAMES } from "../../study/catalogue.ts";
import { rowsInEffect, rowsOf } from "../../study/edits/index.ts";
import { Tabs } from "../common/Tabs.tsx";
import { ProblemCount, ProblemsPanel } from "../problems/ProblemsPanel.tsx";
import { useStudy } from "../store/study.ts";
import { showTab, useView, type Tab } from "../store/view.ts";
import { EquationsPanel, MaintenancePanel, PeriodsPanel, ProfilesPanel, TablePanel } from "./entries.ts";
import { Guarded } from "./Guarded.tsx";

/** Few studies have links, so their tab comes after the other tables'. */
const TABLES = [...TABLE_NAMES.filter((table) => table !== "links"), "links"] as const;

const TABS = [
  ...TABLES.map((value) => ({ value, label: CATALOGUE[value].label })),
  { value: "profiles", label: "Profiles" },
  { value: "maintenance", label: "Maintenance" },
  { value: "equations", label: "Equations" },
  {
    value: "problems",
    label: (
      <>
        Problems <ProblemCount />
      </>
    ),
  },
] as const;

function Panel({ tab }: { tab: Tab }): ReactElement {
  switch (tab) {
    case "periods":
      return <PeriodsPanel />;
    case "profiles":
      return <ProfilesPanel />;
    case "maintenance":
      return <MaintenancePanel />;
    case "equations":
      return <EquationsPanel />;
    case "problems":
      return <ProblemsPanel />;
    default:
      return <TablePanel table={tab} />;
  }
}

function leaveEmptyStorage(): void {
  if (useView.getState().tab === "storage" && rowsInEffect(useStudy.getState().study, "storage").length === 0)
    useView.setState({ tab: "buses" });
}

export function DataTabs(): ReactElement {
  const wanted = useView((state) => state.tab);
  const hasStores = useStudy(({ study }) => rowsInEffect(study, "storage").length > 0);
  const ignoresStores = useStudy(({ study }) => rowsOf(study, "storage").length > 0) && !hasStores;
  const tab = wanted === "storage" && ignoresStores ? "buses" : wanted;
  const opened = useStudy((state) => state.opened);
  useEffect(leaveEmptyStorage, [opened]);
  // The tab outlasts its last row for as long as it is the open one.
  const tabs = TABS.filter(({ value }) => value !== "storage" || hasStores || tab === value);
  return (
    <Tabs className="data-tabs" label="Data" tabs={tabs} value={tab} onChange={showTab}>
      <Guarded name="This tab">
        <Panel tab={tab} />
      </Guarded>
    </Tabs>
  );
}
