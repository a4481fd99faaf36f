import type { ReactElement } from "react";
import { usePlans } from "../../store/plans.ts";
import { useRun } from "../../store/run.ts";
import { useView } from "../../store/view.ts";
import { LevelTotals } from "./LevelTotals.tsx";
import { ScopeTotals } from "./ScopeTotals.tsx";
import "./totals.css";

function RunTotals(): ReactElement {
  const { result, study, stale } = useRun();
  return <ScopeTotals result={result} study={study} stale={stale} />;
}

function DifferenceTotals(): ReactElement {
  const { result, base, other, stale } = usePlans();
  return <ScopeTotals base={base} result={result} study={other} stale={stale} />;
}

export function Totals(): ReactElement {
  const mode = useView((state) => state.mode);
  return (
    <section className="totals" aria-label="Totals">
      {{ level: <LevelTotals />, means: <RunTotals />, difference: <DifferenceTotals /> }[mode]}
    </section>
  );
}
