import * as Plot from "@observablehq/plot";
import { useCallback, type ReactElement } from "react";
import type { ChartOptions } from "../../reports/figures/draw.ts";
import { legend } from "../../reports/figures/legend.ts";
import { COLOURS } from "../../reports/figures/palette.ts";
import type { ScopeLevel } from "../../study/edits/index.ts";
import { Chart } from "../charts/Chart.tsx";
import { shortNumber } from "../tables/value-view.ts";
import { levelName } from "./level-labels.ts";
import { visiblePlaces } from "./thinning.ts";
import { useMarkedLevel } from "./use-marked-level.ts";

export interface Curve {
  label: string;
  /** One for each level; `undefined` where the study has a fault. */
  values: readonly (number | undefined)[];
}

interface SeriesChartProps {
  title: string;
  unit?: string;
  levels: readonly ScopeLevel[];
  curves: readonly Curve[];
  /** Drawn faintly behind the others, and not named. */
  behind?: readonly Curve[];
  /** The index of a level to point out. */
  marked?: number;
  height: number | "fill";
  onPick?: (level: number) => void;
}

const STYLES = [
  { colour: COLOURS.blue, dash: undefined, shape: "line" },
  { colour: COLOURS.orange, dash: "5 3", shape: "dashed" },
  { colour: COLOURS.green, dash: "1.5 2.5", shape: "dot" },
] as const;
const PIXELS_A_LETTER = 7.5;

/** The first levels of the periods that there is room to name. */
function periodTicks(levels: readonly ScopeLevel[], width: number): number[] {
  const firsts = levels.filter(({ place }) => place === 0);
  const letters = firsts.reduce((most, { periodId }) => Math.max(most, periodId.length), 1);
  const every = Math.ceil((firsts.length * (letters + 1) * PIXELS_A_LETTER) / width);
  return firsts.filter((_, at) => at % every === 0).map(({ index }) => index);
}

/** Series as steps over the levels of the scope. */
export function SeriesChart({
  title,
  unit = "",
  levels,
  curves,
  behind,
  marked: wanted,
  height,
  onPick,
}: SeriesChartProps): ReactElement {
  const marked = useMarkedLevel(wanted, levels.length);
  const plot = useCallback<ChartOptions>(
    ({ width }) => {
      const places = ({ values }: Curve): number[] => visiblePlaces(values, levels.length, width);
      const edges = (curve: Curve): number[] => [...places(curve), levels.length];
      const steps = ({ values }: Curve): Plot.LineYOptions & Plot.AreaYOptions => ({
        x: (index: number) => index,
        y: (index: number) => values[Math.min(index, levels.length - 1)],
        curve: "step-after",
      });
      const describe = (level: ScopeLevel): string =>
        [
          levelName(level),
          ...curves.map(
            ({ label, values }) => `${label}: ${shortNumber(values[level.index] ?? NaN, 5)} ${unit}`,
          ),
        ].join("\n");
      return {
        marginTop: 22,
        marginBottom: 22,
        marginLeft: 48,
        marginRight: 10,
        x: { axis: null, domain: [0, levels.length] },
        y: { label: unit || null, grid: true, zero: true, nice: true, ticks: 3 },
        marks: [
          Plot.axisX(periodTicks(levels, width - 54), {
            tickFormat: (index: number) => levels[index].periodId,
            textAnchor: "start",
            label: null,
          }),
          curves.length === 1
            ? Plot.areaY(edges(curves[0]), { ...steps(curves[0]), fill: COLOURS.blue, fillOpacity: 0.12 })
            : null,
          marked !== undefined && marked < levels.length
            ? Plot.rectX([marked], {
                x1: marked,
                x2: marked + 1,
                fill: COLOURS.grey,
                fillOpacity: 0.18,
                stroke: COLOURS.grey,
                strokeOpacity: 0.5,
              })
            : null,
          behind?.map((curve) =>
            Plot.lineY(edges(curve), {
              ...steps(curve),
              stroke: COLOURS.grey,
              strokeOpacity: 0.4,
              strokeWidth: 0.7,
            }),
          ),
          curves.map((curve, at) =>
            Plot.lineY(edges(curve), {
              ...steps(curve),
              stroke: STYLES[at].colour,
              strokeDasharray: STYLES[at].dash,
              strokeWidth: levels.length > width && !behind ? 0.6 : 1.8,
            }),
          ),
          curves.length > 1 ? legend(curves.map(({ label }, at) => ({ label, ...STYLES[at] }))) : null,
          Plot.tip(
            places(curves[0]).map((index) => levels[index]),
            Plot.pointerX({
              x: ({ index }: ScopeLevel) => index + 0.5,
              y: ({ index }: ScopeLevel) => curves[0].values[index],
              title: describe,
            }),
          ),
        ],
      };
    },
    [levels, curves, behind, marked, unit],
  );
  return (
    <Chart
      title={title}
      plot={plot}
      height={height}
      onPick={onPick && ((level) => onPick((level as ScopeLevel).index))}
    />
  );
}
