import type { ReactElement } from "react";
import { useCommands } from "../commands/command.ts";
import { HISTORY } from "../commands/history.ts";
import { Toasts } from "../common/Toasts.tsx";
import { SettingsDialog } from "../settings/SettingsDialog.tsx";
import { useView } from "../store/view.ts";
import { Banners } from "./Banners.tsx";
import { DropZone } from "./DropZone.tsx";
import { CompareView, ImportDialogs, Lesson, PlansView, ResultsView, UpdateNotice } from "./entries.ts";
import { Guarded } from "./Guarded.tsx";
import { NetworkView } from "./NetworkView.tsx";
import { TopBar } from "./TopBar.tsx";
import { ViewBar } from "./ViewBar.tsx";
import "./app.css";

const WORKBENCH_VIEWS = {
  network: NetworkView,
  results: ResultsView,
  compare: CompareView,
  plans: PlansView,
};

export function App(): ReactElement {
  const view = useView((state) => state.view);
  const settingsPage = useView((state) => state.settingsPage);
  const Shown = view === "lesson" ? null : WORKBENCH_VIEWS[view];
  useCommands(HISTORY, view !== "lesson", true);
  return (
    <>
      {Shown ? (
        <div className="workbench">
          <header>
            <TopBar />
            <ViewBar />
            <Guarded name="A message">
              <Banners />
            </Guarded>
          </header>
          <main className="workbench-view">
            <Guarded key={view} name="This view">
              <Shown />
            </Guarded>
          </main>
        </div>
      ) : (
        <Guarded name="The lesson">
          <Lesson />
        </Guarded>
      )}
      <Guarded name="The import">
        <ImportDialogs />
      </Guarded>
      <Guarded name="The update notice">
        <UpdateNotice />
      </Guarded>
      {settingsPage && <SettingsDialog page={settingsPage} />}
      <DropZone />
      <Toasts />
    </>
  );
}
