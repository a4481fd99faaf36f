import { Play } from "lucide-react";
import { memo, useMemo, type ReactElement } from "react";
import { intervalFinding, solverFinding } from "../../reports/findings.ts";
import type { RunReport } from "../../reports/report.ts";
import { failedLevelsTable } from "../../reports/tables/estimate-tables.ts";
import { lossesLabel } from "../../simulation/compare-rows.ts";
import { counted } from "../../study/values.ts";
import { Button } from "../common/Button.tsx";
import { EmptyState } from "../common/EmptyState.tsx";
import { Notice } from "../common/Notice.tsx";
import { Tabs } from "../common/Tabs.tsx";

import { startRun, useRun } from "../store/run.ts";
import { useStudy } from "../store/study.ts";
import { PageHeading } from "./PageHeading.tsx";
import { replay } from "./replay.ts";
import "./results.css";
import { ConvergenceSection } from "./sections/ConvergenceSection.tsx";
import {
  CircuitsSection,
  FictitiousSection,
  StorageSection,
  UnitsSection,
  UnservedSection,
} from "./sections/ElementSections.tsx";
import { PricesSection } from "./sections/PricesSection.tsx";
import { ReplaySection } from "./sections/ReplaySection.tsx";
import { SecuritySection } from "./sections/SecuritySection.tsx";
import { TotalsSection } from "./sections/TotalsSection.tsx";
import { TransfersSection } from "./sections/TransfersSection.tsx";
import { WhySection } from "./sections/WhySection.tsx";
import { TableCard } from "./TableCard.tsx";
import { TimeSection } from "./time/TimeSection.tsx";
import { useRunReport } from "./use-reports.ts";
import { type Section, sectionOn, sectionsOf, useResultsView } from "./view-store.ts";
import { Warnings } from "./Warnings.tsx";

const REDRAW_MS = 1000;

const RUN_SECTIONS = {
  totals: memo(TotalsSection),
  prices: memo(PricesSection),
  circuits: memo(CircuitsSection),
  security: memo(SecuritySection),
  transfers: memo(TransfersSection),
  units: memo(UnitsSection),
  storage: memo(StorageSection),
  unserved: memo(UnservedSection),
  fictitious: memo(FictitiousSection),
  convergence: memo(ConvergenceSection),
  replay: memo(ReplaySection),
};

function NoMeans({ report }: { report: RunReport | null }): ReactElement {
  const running = useRun((state) => state.running);
  if (report?.result.failedLevels.length) {
    return (
      <>
        <Notice tone="error">
          Every sample so far has a level that could not be solved, so there are no means.
        </Notice>
        <TableCard table={failedLevelsTable(report.result)} onReplay={replay} />
      </>
    );
  }
  if (running)
    return <EmptyState title="Waiting for the first sample">Results fill in as samples finish.</EmptyState>;
  const start = (
    <Button variant="primary" icon={Play} onClick={() => startRun()}>
      Start sampling
    </Button>
  );
  return (
    <EmptyState title={report ? "No sample was finished" : "No results yet"} action={start}>
      A run samples outages and hydrology over the whole scope, and gives its cost, prices, losses and line
      revenues, each with its confidence interval.
    </EmptyState>
  );
}

function Heading({ report, section }: { report: RunReport | null; section: Section }): ReactElement {
  const stale = useRun((state) => state.stale);
  const running = useRun((state) => state.running);
  const result = report?.result;
  // A stopped run has its own button beside the run's status.
  const finished = result?.stoppedBy === "converged" || result?.stoppedBy === "maxSamples";
  const continuable = finished && !running && !stale && section !== "convergence";
  const lines = result
    ? [
        `${counted(result.samples, "sample")}, seed ${result.seed}, losses: ${lossesLabel(result.losses)}, ${result.contingencies === "all" ? "N−1 secure, " : ""}solver: ${solverFinding(report)}.`,
        intervalFinding(result),
      ]
    : [
        section === "time" &&
          !running &&
          "These series need no run. A run adds their mean, and the other sections.",
      ];
  return (
    <PageHeading
      title={section === "time" && !report ? "Results" : "Results of a run"}
      lines={lines}
      report={report}
      outOfDate={stale}
    >
      {continuable && (
        <Button
          title="Add samples to this run"
          onClick={() => useResultsView.setState({ section: "convergence" })}
        >
          Continue…
        </Button>
      )}
    </PageHeading>
  );
}

function RunSection({
  section,
  report,
}: {
  section: keyof typeof RUN_SECTIONS;
  report: RunReport | null;
}): ReactElement {
  const stale = useRun((state) => state.stale);
  const Shown = RUN_SECTIONS[section];
  const again = (
    <Button small onClick={() => startRun()}>
      Update the results
    </Button>
  );
  return (
    <>
      {stale && (
        <Notice tone="warning" actions={again}>
          These results no longer match the data: the study has changed since they were computed.
        </Notice>
      )}
      {report && section === "totals" && <Warnings warnings={report.result.warnings} />}
      {report && report.result.samples > 0 ? <Shown report={report} /> : <NoMeans report={report} />}
    </>
  );
}

export function ResultsView(): ReactElement {
  const report = useRunReport(REDRAW_MS);
  const study = useStudy((state) => state.soundStudy);
  const tabs = useMemo(() => sectionsOf(study, report?.result), [study, report]);
  const section = sectionOn(
    study,
    tabs,
    useResultsView((state) => state.section),
  );
  return (
    <div className="results-view">
      <Heading report={report} section={section} />
      <Tabs
        label="Results"
        tabs={tabs}
        value={section}
        onChange={(next) => useResultsView.setState({ section: next })}
      >
        {section === "time" ? (
          <TimeSection />
        ) : (
          <div className="page-body stack">
            {section === "why" ? <WhySection /> : <RunSection section={section} report={report} />}
          </div>
        )}
      </Tabs>
    </div>
  );
}
