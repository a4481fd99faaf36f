import * as Plot from "@observablehq/plot";
import { Clock } from "lucide-react";
import { useCallback, type ReactElement } from "react";
import type { DurationCurve, HourlyReport, LevelOptions } from "../../formats/imported.ts";
import { legend } from "../../reports/figures/legend.ts";
import { COLOURS } from "../../reports/figures/palette.ts";
import type { Study } from "../../study/types.ts";
import { workerCount } from "../../workers/browser/engine.ts";
import { Chart } from "../charts/Chart.tsx";
import { NumberField } from "../common/NumberField.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { optionsOf } from "../common/options.ts";
import { Select } from "../common/Select.tsx";
import { sampleTimeCaveat, sampleTimeText } from "./sample-time.ts";

/** What an import in the page starts with: it can show the wait, and the choice is one click away. */
export const EVERY_STEP = { by: "hour" } as const;

const LENGTHS = optionsOf({
  hour: "Keep every step",
  week: "By week",
  month: "By month",
  year: "By year",
  period: "As they are",
});
const METHODS = optionsOf({ blocks: "Load blocks", clusters: "Clusters", days: "Representative days" });

function Durations({
  title,
  before,
  after,
}: {
  title: string;
  before: DurationCurve;
  /** Absent where every step is kept. */
  after?: DurationCurve;
}): ReactElement {
  const plot = useCallback(() => {
    const steps = { x: "hours", y: "mw", curve: "step-before" } as const;
    const fromZero = (curve: DurationCurve): DurationCurve => [{ hours: 0, mw: curve[0].mw }, ...curve];
    const peakOf = (curve: DurationCurve): string => `${formatNumber(curve[0].mw, 0)} MW`;
    return {
      marginBottom: 38,
      x: { label: "Hours", ticks: 5 },
      y: { label: "MW", grid: true, zero: true, ticks: 5 },
      marks: [
        Plot.areaY(fromZero(before), { ...steps, fill: COLOURS.grey, fillOpacity: 0.25 }),
        Plot.line(fromZero(after ?? before), { ...steps, stroke: COLOURS.blue, strokeWidth: 1.75 }),
        legend(
          after
            ? [
                { label: `Before: peak ${peakOf(before)}`, colour: COLOURS.grey, shape: "area" },
                { label: `After: ${peakOf(after)}`, colour: COLOURS.blue },
              ]
            : [{ label: `Every step: peak ${peakOf(before)}`, colour: COLOURS.blue }],
        ),
      ],
    };
  }, [before, after]);
  return (
    <Chart
      title={title}
      plot={plot}
      height={180}
      description={after ? "Before and after the hours become levels." : "Every step, the highest first."}
    />
  );
}

interface HoursToLevelsProps {
  report: HourlyReport;
  /** What the report's options made. */
  study: Study;
  /** The user's choices, which may be ahead of the report. */
  chosen: Partial<LevelOptions>;
  onChange: (options: LevelOptions) => void;
}

export function HoursToLevels({ report, study, chosen, onChange }: HoursToLevelsProps): ReactElement {
  const { by = report.options.by, levels = report.options.levels, method = report.options.method } = chosen;
  const change = (some: Partial<LevelOptions>): void => onChange({ by, levels, method, ...some });
  const { before, after } = report;
  const isKept = report.options.by === "hour";
  const hasRenewables = before.netDemand.some(({ mw }, at) => mw !== before.demand[at].mw);
  return (
    <section className="stack" aria-label="From hours to levels">
      <div className="import-options">
        <Select label="Periods" options={LENGTHS} value={by} onChange={(next) => change({ by: next })} />
        <NumberField
          label={method === "days" ? "Days in each" : "Levels in each"}
          integer
          min={1}
          max={1000}
          disabled={by === "hour"}
          value={levels}
          onCommit={(next) => change({ levels: next })}
        />
        <Select
          label="Method"
          options={METHODS}
          disabled={by === "hour"}
          value={method}
          onChange={(next) => change({ method: next })}
        />
      </div>
      <p className="import-time">
        <Clock aria-hidden />
        <span>
          <strong>{sampleTimeText(study, workerCount())}</strong>
          {isKept && " For fewer levels, choose periods above."}
          <br />
          <span className="muted">{sampleTimeCaveat(study)}</span>
        </span>
      </p>
      <div className="import-curves">
        <Durations
          title="Duration curve of demand"
          before={before.demand}
          after={isKept ? undefined : after.demand}
        />
        {hasRenewables && (
          <Durations
            title="Demand less renewables"
            before={before.netDemand}
            after={isKept ? undefined : after.netDemand}
          />
        )}
      </div>
    </section>
  );
}
