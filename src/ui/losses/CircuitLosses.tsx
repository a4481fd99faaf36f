import { useMemo, type ReactElement } from "react";
import type { CircuitResult } from "../../dispatch/results/level-result.ts";
import { currencyOf } from "../../study/defaults.ts";
import type { Study } from "../../study/types.ts";
import { formatNumber } from "../../study/number-format.ts";
import { counted } from "../../study/values.ts";
import { DataTable } from "../common/DataTable.tsx";
import { FillBars } from "./FillBars.tsx";
import { LossCurve } from "./LossCurve.tsx";
import { lossShape, type LossShape } from "./loss-shape.ts";
import "./losses.css";

interface CircuitLossesProps {
  /** The study that `result` solves. */
  study: Study;
  result: CircuitResult;
  /** The prices at its `from` and `to` buses, which explain a fictitious loss. */
  endPrices: [number, number];
}

const CAUSES = {
  surplus:
    "Free or must-run energy has nowhere to go, and burning it here costs no more than leaving it unused.",
  congestion: "A loss here draws flow away from a congested circuit, which lets cheaper power through.",
};

function FictitiousLoss({ study, result, endPrices }: CircuitLossesProps): ReactElement {
  const { fictitiousLoss, fictitiousCause, loss } = result;
  const [from, to] = endPrices;
  return (
    <div className="fictitious-cause">
      <strong>
        Fictitious loss{fictitiousCause && ` from ${fictitiousCause}`}: {formatNumber(fictitiousLoss, 2)} of{" "}
        {formatNumber(loss, 2)} MW
      </strong>
      {fictitiousCause && <p>{CAUSES[fictitiousCause]}</p>}

      <p>
        A loss is bought half at each end, at {formatNumber(from, 2)} and {formatNumber(to, 2)}: a mean of{" "}
        {formatNumber((from + to) / 2, 2)} {currencyOf(study)}/MWh.
      </p>
      <p>To remove it, turn on suppression in the loss settings, or choose the cosine.</p>
    </div>
  );
}

function SegmentTable({ shape }: { shape: LossShape }): ReactElement {
  return (
    <details className="segment-table">
      <summary>
        {counted(shape.breakpoints.length, "segment")} a side, within {formatNumber(shape.largestError, 3)} MW
        of the cosine
      </summary>
      <DataTable
        numeric
        columns={["Segment", "Up to (MW)", "Width (rad)", "Slope (p.u./rad)"]}
        rows={shape.result.segments.map(({ width, slope }, index) => [
          index + 1,
          formatNumber(shape.breakpoints[index]),
          formatNumber(width, 4),
          formatNumber(slope, 4),
        ])}
      />
    </details>
  );
}

/** Says why the point is missing, or lies off the curve for a reason other than a fictitious loss. */
function remarkOn({ result, model, cosine, breakpoints }: LossShape): string | null {
  if (!result.available) return "This circuit is out in the shown level, so it has no operating point.";
  const exact = `${formatNumber(cosine(result.flow), 2)} MW`;
  if (model === "none") return `Losses are off in this study. At this flow the cosine would give ${exact}.`;
  if (breakpoints.length === 0) return null;
  const beyond = Math.abs(result.flow) > (breakpoints.at(-1) ?? 0) + 1e-3;
  return `At this flow the cosine gives ${exact}.${beyond ? " The flow is past the fit, where the last segment runs on." : ""}`;
}

/** Any circuit's curve, segments and operating point, and the cause of any fictitious loss. */
export function CircuitLosses({ study, result, endPrices }: CircuitLossesProps): ReactElement | null {
  const shape = useMemo(() => lossShape(study, result), [study, result]);
  if (!shape) return null;
  if (shape.lossless) {
    return <p className="muted">This circuit is lossless: it has no positive resistance, or no reactance.</p>;
  }
  const remark = remarkOn(shape);
  // Inequalities have no variable per segment, so there is nothing that fills.
  const showsFill = result.available && result.fill && shape.model !== "inequalities";
  return (
    <div className="stack">
      {result.fictitiousLoss > 0 && <FictitiousLoss study={study} result={result} endPrices={endPrices} />}
      <LossCurve shape={shape} height={190} />
      {remark && <p className="muted">{remark}</p>}
      {showsFill && <FillBars shape={shape} height={140} />}
      {shape.breakpoints.length > 0 && <SegmentTable shape={shape} />}
    </div>
  );
}
