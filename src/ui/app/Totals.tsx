import type { ReactElement, ReactNode } from "react";
import { levelUnit, scopeUnit, TOTALS } from "../../reports/totals.ts";
import { estimateParts } from "../../simulation/estimate-format.ts";
import type { RunResult } from "../../simulation/results.ts";
import { lossesOf } from "../../study/defaults.ts";
import type { LevelTotal, RunTotal, Study } from "../../study/types.ts";
import { Button } from "../common/Button.tsx";
import { Notice } from "../common/Notice.tsx";
import { formatCount, formatNumber, formatPercent } from "../common/numbers.ts";
import { useLevel } from "../store/level.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { useStudy } from "../store/study.ts";
import { showTab, useView } from "../store/view.ts";
import { StaleBadge } from "./RunStatus.tsx";

/** Listed only where they are not zero, and then made to stand out. */
const TROUBLES = new Set<RunTotal>(["fictitiousLosses", "unserved", "excess", "lossOfLoadHours"]);
const NOTICEABLE = 1e-4;

function Headline(props: { label: string; note?: ReactNode; value: string; after: string }): ReactElement {
  return (
    <>
      <div className="totals-title">
        <h2>{props.label}</h2>
        {props.note}
      </div>
      <p className="totals-headline">
        <strong>{props.value}</strong> <span>{props.after}</span>
      </p>
    </>
  );
}

function Row(props: {
  total: RunTotal;
  value: string;
  unit: string;
  aside?: string;
  marked: boolean;
}): ReactElement {
  const { total, value, unit, aside, marked } = props;
  return (
    <tr data-trouble={marked ? total : undefined}>
      <th scope="row" title={TOTALS[total].help}>
        {TOTALS[total].label} {aside && <span className="totals-aside">{aside}</span>}
      </th>
      <td>{value}</td>
      <td>{unit}</td>
    </tr>
  );
}

function lossShare(total: RunTotal, losses: number, generation: number): string | undefined {
  return total === "losses" && generation > 0 ? `(${formatPercent(losses / generation)})` : undefined;
}

function Unsolved(): ReactElement {
  const { status, cause } = useLevel();
  const isEmpty = useStudy(({ study }) => study.buses.length === 0);
  const errors = useStudy(({ problems }) => problems.filter(({ severity }) => severity === "error").length);
  if (isEmpty) return <Notice tone="info">Add a bus to begin. The study is solved after each change.</Notice>;
  if (status === "failed") return <Notice tone="error">This level could not be solved. {cause}</Notice>;
  if (status !== "invalid") return <p className="muted">{status === "fault" ? "Not solved." : "Solving…"}</p>;
  const show = (
    <Button small onClick={() => showTab("problems")}>
      Show
    </Button>
  );
  return (
    <Notice tone="error" actions={show}>
      Not solved: the study has {formatCount(errors, "error")}.
    </Notice>
  );
}

function LevelTotals(): ReactElement {
  const { result, solvedStudy, status, request } = useLevel();
  if (!result || !solvedStudy) return <Unsolved />;
  const { totals } = result;
  const relaxed = ["variables", "inequalities"].includes(lossesOf(solvedStudy).model);
  const costs: LevelTotal[] = totals.penaltyCost > NOTICEABLE ? ["productionCost", "penaltyCost"] : [];
  const listed = [
    ...costs,
    ...(["demand", "generation", "losses", "fictitiousLosses", "unserved", "excess", "revenue"] as const),
  ].filter(
    (total) =>
      !TROUBLES.has(total) || totals[total] > NOTICEABLE || (relaxed && total === "fictitiousLosses"),
  );
  const isWhatIf = Boolean(request.outages?.length) || request.hydrology !== undefined;
  const note = (
    <>
      {status === "solving" && <span className="totals-solving">Solving…</span>}
      {request.sample !== undefined && <span className="badge">Sample {request.sample}</span>}
      {isWhatIf && (
        <span className="badge" data-tone="info">
          What-if
        </span>
      )}
    </>
  );
  return (
    <div aria-busy={status === "solving"}>
      <Headline
        label="Hourly cost"
        note={note}
        value={formatNumber(totals.objective)}
        after={levelUnit("objective", solvedStudy)}
      />
      <table>
        <tbody>
          {listed.map((total) => (
            <Row
              key={total}
              total={total}
              value={formatNumber(totals[total], total === "fictitiousLosses" || total === "losses" ? 2 : 1)}
              unit={levelUnit(total, solvedStudy)}
              aside={lossShare(total, totals.losses, totals.generation)}
              marked={TROUBLES.has(total) && totals[total] > NOTICEABLE}
            />
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface ScopeTotalsProps {
  result: Pick<RunResult, "totals" | "samples" | "confidence"> | null;
  study: Study | null;
  stale: boolean;
  signed?: boolean;
}

function ScopeTotals({ result, study, stale, signed }: ScopeTotalsProps): ReactElement {
  if (!result?.samples || !study) return <p className="muted">Waiting for the first sample…</p>;
  const { totals, samples, confidence } = result;
  const partsOf = (total: RunTotal): { mean: string; interval: string } => {
    const { mean, halfWidth } = estimateParts(totals[total], {
      signed,
      decimals: total === "productionCost" ? 1 : 2,
    });
    return { mean, interval: halfWidth === null ? "" : ` ± ${halfWidth}` };
  };
  const cost = partsOf("productionCost");
  const listed = (
    ["penaltyCost", "losses", "fictitiousLosses", "unserved", "lossOfLoadHours", "revenue"] as const
  ).filter((total) => total === "losses" || total === "revenue" || Math.abs(totals[total].mean) > NOTICEABLE);
  return (
    <div>
      <Headline
        label={signed ? "Change in production cost" : "Production cost"}
        note={
          stale ? (
            <StaleBadge />
          ) : (
            <span className="totals-aside">
              {formatCount(samples, "sample")}, {Number((100 * confidence).toPrecision(6))} % interval
            </span>
          )
        }
        value={cost.mean}
        after={`${cost.interval} ${scopeUnit("productionCost", study)}`}
      />
      <table>
        <tbody>
          {listed.map((total) => (
            <Row
              key={total}
              total={total}
              value={partsOf(total).mean + partsOf(total).interval}
              unit={scopeUnit(total, study)}
              aside={signed ? undefined : lossShare(total, totals.losses.mean, totals.generation.mean)}
              marked={!signed && TROUBLES.has(total)}
            />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function RunTotals(): ReactElement {
  const { result, study, stale } = useRun();
  return <ScopeTotals result={result} study={study} stale={stale} />;
}

function DifferenceTotals(): ReactElement {
  const { result, other, stale } = usePlans();
  return <ScopeTotals signed result={result} study={other} stale={stale} />;
}

export function Totals(): ReactElement {
  const mode = useView((state) => state.mode);
  return (
    <section className="totals" aria-label="Totals">
      {{ level: <LevelTotals />, means: <RunTotals />, difference: <DifferenceTotals /> }[mode]}
    </section>
  );
}
