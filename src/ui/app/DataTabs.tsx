import type { ReactElement } from "react";
import { CATALOGUE, TABLE_NAMES } from "../../study/catalogue.ts";
import { Tabs } from "../common/Tabs.tsx";
import { ProblemCount, ProblemsPanel } from "../problems/ProblemsPanel.tsx";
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

export function DataTabs(): ReactElement {
  const tab = useView((state) => state.tab);
  return (
    <Tabs className="data-tabs" label="Data" tabs={TABS} value={tab} onChange={showTab}>
      <Guarded name="This tab">
        <Panel tab={tab} />
      </Guarded>
    </Tabs>
  );
}
