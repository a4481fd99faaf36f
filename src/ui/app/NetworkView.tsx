import { useState, type ComponentProps, type CSSProperties, type ReactElement } from "react";
import { Tabs } from "../common/Tabs.tsx";
import { preferences } from "../storage/memory.ts";
import { showSideTab, useView } from "../store/view.ts";
import { DataTabs } from "./DataTabs.tsx";
import { ContingencyPanel, Diagram, Inspector, LiveCharts } from "./entries.ts";
import { Guarded } from "./Guarded.tsx";
import { LevelBar } from "./LevelBar.tsx";
import { Splitter } from "./Splitter.tsx";
import { Totals } from "./totals/Totals.tsx";
import "./network-view.css";

const SIDE_TABS = [
  { value: "inspector", label: "Inspector" },
  { value: "charts", label: "Charts" },
  { value: "contingencies", label: "Contingencies" },
] as const;

const SIDE_PANELS = { inspector: Inspector, charts: LiveCharts, contingencies: ContingencyPanel };

type Share = Pick<ComponentProps<typeof Splitter>, "share" | "onChange" | "onReset">;

function useShare(name: "tablesShare" | "sideShare", usual: number): Share {
  const [share, setShare] = useState(() => Number(preferences.read()[name]) || usual);
  const onChange = (next: number): void => {
    setShare(next);
    preferences.write({ [name]: next });
  };
  return { share, onChange, onReset: () => onChange(usual) };
}

function SidePane(): ReactElement {
  const sideTab = useView((state) => state.sideTab);
  const Panel = SIDE_PANELS[sideTab];
  return (
    <div className="side-pane">
      <Guarded name="The totals">
        <Totals />
      </Guarded>
      <Tabs label="Details" tabs={SIDE_TABS} value={sideTab} onChange={showSideTab}>
        <Guarded name="This panel">
          <Panel />
        </Guarded>
      </Tabs>
    </div>
  );
}

// Made once, so that dragging a splitter renders none of them again.
const DIAGRAM = (
  <div className="diagram-pane">
    <Guarded name="The diagram">
      <Diagram />
    </Guarded>
  </div>
);
const LEVEL_BAR = (
  <Guarded name="The levels">
    <LevelBar />
  </Guarded>
);
const DATA_TABS = <DataTabs />;
const SIDE_PANE = <SidePane />;

export function NetworkView(): ReactElement {
  const tables = useShare("tablesShare", 36);
  const side = useShare("sideShare", 26);
  const shares = { "--tables-share": `${tables.share}%`, "--side-share": `${side.share}%` } as CSSProperties;
  return (
    <div className="network-view" style={shares}>
      <div className="network-main">
        {DIAGRAM}
        {LEVEL_BAR}
        <Splitter label="Height of the tables" orientation="horizontal" {...tables} />
        {DATA_TABS}
      </div>
      <Splitter label="Width of the side pane" orientation="vertical" {...side} />
      {SIDE_PANE}
    </div>
  );
}
