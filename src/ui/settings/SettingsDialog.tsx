import type { ReactElement } from "react";
import { SOLVER_LABELS } from "../../study/solver.ts";
import type { Contingencies } from "../../study/types.ts";
import { Button } from "../common/Button.tsx";
import { Dialog } from "../common/Dialog.tsx";
import { optionsOf } from "../common/options.ts";
import { Tabs } from "../common/Tabs.tsx";
import { showSettings, type SettingsPage } from "../store/view.ts";
import { LossForm } from "./LossForm.tsx";
import { Setting } from "./Setting.tsx";
import { StopRules } from "./StopRules.tsx";
import { WindowSetting } from "./WindowSetting.tsx";
import "./settings.css";

const PAGES = optionsOf({ study: "Study", penalties: "Penalties", losses: "Losses", sampling: "Sampling" });

const CONTINGENCY_LABELS: Record<Contingencies, string> = { none: "None", all: "Any one circuit (N−1)" };

const SOLVER_HELP =
  "Interior point is quicker, and shares the load where costs tie. HiGHS picks one of the tied dispatches. Binaries always go to HiGHS.";

const FORMS: Record<SettingsPage, ReactElement> = {
  study: (
    <>
      <Setting path="name" help="" />
      <Setting path="notes" rows={4} />
      <Setting path="currency" />
      <Setting path="baseMva" />
      <Setting path="solver" labels={SOLVER_LABELS} help={SOLVER_HELP} />
      <Setting
        path="contingencies"
        labels={CONTINGENCY_LABELS}
        help="The trips that the dispatch must stand."
      />
      <WindowSetting />
      <Setting path="carbonPrice" />
      <Setting path="enforceMinimum" help="When off, each positive thermal minimum counts as 0." />
      <Setting path="geographic" />
    </>
  ),
  penalties: (
    <>
      <Setting path="penalties.unserved" />
      <Setting path="penalties.excess" />
      <Setting path="penalties.overload" />
      <Setting
        path="penalties.security"
        help="For flow past an emergency capacity after a trip, in an N−1 secure dispatch."
      />
    </>
  ),
  losses: <LossForm />,
  sampling: (
    <>
      <Setting path="sampling.seed" />
      <Setting path="sampling.confidence" percent help="The confidence of every interval." />
      <Setting path="sampling.minSamples" />
      <Setting path="sampling.maxSamples" />
      <StopRules />
    </>
  ),
};

export function SettingsDialog({ page }: { page: SettingsPage }): ReactElement {
  const close = (): void => showSettings(null);
  const footer = (
    <>
      <span className="field-help spacer">Each change applies at once, and can be undone.</span>
      <Button variant="primary" onClick={close}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Settings" onClose={close} footer={footer}>
      <Tabs className="settings" label="Kinds of setting" tabs={PAGES} value={page} onChange={showSettings}>
        <div className="stack">{FORMS[page]}</div>
      </Tabs>
    </Dialog>
  );
}
