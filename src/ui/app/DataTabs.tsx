import { useEffect, type ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { CATALOGUE, isAmong, TABLE_NAMES } from "../../study/catalogue.ts";
import { rowsInEffect, rowsOf } from "../../study/edits/index.ts";
import { Tabs } from "../common/Tabs.tsx";
import { ProblemCount, ProblemsPanel } from "../problems/ProblemsPanel.tsx";
import { useStudy } from "../store/study.ts";
import { showTab, useView, type Tab } from "../store/view.ts";
import { EquationsPanel, MaintenancePanel, PeriodsPanel, ProfilesPanel, TablePanel } from "./entries.ts";
import { Guarded } from "./Guarded.tsx";

/** Few studies have these, so their tabs come after the other tables'. */
const RARE = ["links", "interfaces"] as const;
const TABLES = [...TABLE_NAMES.filter((table) => !isAmong(RARE, table)), ...RARE];

/** A table of a later version has a tab only in a study that uses it. */
const OPTIONAL = TABLE_NAMES.filter((table) => CATALOGUE[table].since);

const TABS = [
  ...TABLES.map((value) => ({ value, label: CATALOGUE[value].label })),
  { value: "profiles", label: "Profiles" },
  { value: "maintenance", label: "Maintenance" },
  { value: "equations", label: "Equations" },
  {
    value: "problems",
    label: (
      <>
        <span>Problems</span> <ProblemCount />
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

function leaveUnusedTable(): void {
  const { tab } = useView.getState();
  if (isAmong(OPTIONAL, tab) && rowsInEffect(useStudy.getState().study, tab).length === 0)
    useView.setState({ tab: "buses" });
}

export function DataTabs(): ReactElement {
  const wanted = useView((state) => state.tab);
  const unused = useStudy(
    useShallow(({ study }) => OPTIONAL.filter((table) => rowsInEffect(study, table).length === 0)),
  );
  const isIgnored = useStudy(({ study }) => isAmong(unused, wanted) && rowsOf(study, wanted).length > 0);
  const tab = isIgnored ? "buses" : wanted;
  const opened = useStudy((state) => state.opened);
  useEffect(leaveUnusedTable, [opened]);
  // The tab outlasts its last row for as long as it is the open one.
  const tabs = TABS.filter(({ value }) => !isAmong(unused, value) || tab === value);
  return (
    <Tabs className="data-tabs" label="Data" tabs={tabs} value={tab} onChange={showTab}>
      <Guarded name="This tab">
        <Panel tab={tab} />
      </Guarded>
    </Tabs>
  );
}
