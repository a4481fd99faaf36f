import * as Plot from "@observablehq/plot";
import { useCallback, type ReactElement } from "react";
import type { DurationCurve, HourlyReport, LevelOptions } from "../../formats/imported.ts";
import { legend } from "../../reports/figures/legend.ts";
import { COLOURS } from "../../reports/figures/palette.ts";
import { Chart } from "../charts/Chart.tsx";
import { NumberField } from "../common/NumberField.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { optionsOf } from "../common/options.ts";
import { Select } from "../common/Select.tsx";

const LENGTHS = optionsOf({
  month: "By month",
  week: "By week",
  period: "As they are",
  hour: "Keep every step",
});
const METHODS = optionsOf({ blocks: "Load blocks", clusters: "Clusters" });

function Durations({
  title,
  before,
  after,
}: {
  title: string;
  before: DurationCurve;
  after: DurationCurve;
}): ReactElement {
  const plot = useCallback(() => {
    const steps = { x: "hours", y: "mw", curve: "step-before" } as const;
    const fromZero = (curve: DurationCurve): DurationCurve => [{ hours: 0, mw: curve[0].mw }, ...curve];
    return {
      marginBottom: 38,
      x: { label: "Hours", ticks: 5 },
      y: { label: "MW", grid: true, zero: true, ticks: 5 },
      marks: [
        Plot.areaY(fromZero(before), { ...steps, fill: COLOURS.grey, fillOpacity: 0.25 }),
        Plot.line(fromZero(after), { ...steps, stroke: COLOURS.blue, strokeWidth: 1.75 }),
        legend([
          { label: `Before: peak ${formatNumber(before[0].mw, 0)} MW`, colour: COLOURS.grey, shape: "area" },
          { label: `After: ${formatNumber(after[0].mw, 0)} MW`, colour: COLOURS.blue },
        ]),
      ],
    };
  }, [before, after]);
  return (
    <Chart title={title} plot={plot} height={180} description="Before and after the hours become levels." />
  );
}

interface HoursToLevelsProps {
  report: HourlyReport;
  /** The user's choices, which may be ahead of the report. */
  chosen: Partial<LevelOptions>;
  onChange: (options: LevelOptions) => void;
}

export function HoursToLevels({ report, chosen, onChange }: HoursToLevelsProps): ReactElement {
  const { by = report.options.by, levels = report.options.levels, method = report.options.method } = chosen;
  const change = (some: Partial<LevelOptions>): void => onChange({ by, levels, method, ...some });
  const { before, after } = report;
  const hasRenewables = before.netDemand.some(({ mw }, at) => mw !== before.demand[at].mw);
  return (
    <section className="stack" aria-label="From hours to levels">
      <div className="import-options">
        <Select label="Periods" options={LENGTHS} value={by} onChange={(next) => change({ by: next })} />
        <NumberField
          label="Levels in each"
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
      <div className="import-curves">
        <Durations title="Duration curve of demand" before={before.demand} after={after.demand} />
        {hasRenewables && (
          <Durations title="Demand less renewables" before={before.netDemand} after={after.netDemand} />
        )}
      </div>
    </section>
  );
}
