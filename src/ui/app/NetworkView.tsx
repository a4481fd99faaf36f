import type { ReactElement } from "react";
import { Tabs } from "../common/Tabs.tsx";
import { showSideTab, useView } from "../store/view.ts";
import { DataTabs } from "./DataTabs.tsx";
import { Diagram, Inspector, LiveCharts } from "./entries.tsx";
import { Guarded } from "./Guarded.tsx";
import { Totals } from "./Totals.tsx";

const SIDE_TABS = [
  { value: "inspector", label: "Inspector" },
  { value: "charts", label: "Charts" },
] as const;

export function NetworkView(): ReactElement {
  const sideTab = useView((state) => state.sideTab);
  return (
    <div className="network-view">
      <div className="network-main">
        <div className="diagram-pane">
          <Guarded name="The diagram">
            <Diagram />
          </Guarded>
        </div>
        <DataTabs />
      </div>
      <div className="side-pane">
        <Totals />
        <Tabs label="Details" tabs={SIDE_TABS} value={sideTab} onChange={showSideTab}>
          <Guarded name="This panel">{sideTab === "charts" ? <LiveCharts /> : <Inspector />}</Guarded>
        </Tabs>
      </div>
    </div>
  );
}
