import * as Plot from "@observablehq/plot";
import { useCallback, type ReactElement } from "react";
import type { ChartOptions } from "../../reports/figures/draw.ts";
import { legend } from "../../reports/figures/legend.ts";
import { COLOURS } from "../../reports/figures/palette.ts";
import type { ScopeLevel } from "../../study/edits/index.ts";
import { Chart } from "../charts/Chart.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { levelName } from "./level-labels.ts";
import { useMarkedLevel } from "./use-marked-level.ts";

export interface ScopeDemand {
  levels: readonly ScopeLevel[];
  /** MW in each level. */
  demand: readonly number[];
}

interface Block {
  level: ScopeLevel;
  from: number;
  to: number;
  power: number;
}

interface LoadDurationChartProps {
  scope: ScopeDemand;
  /** Another scope, drawn dashed and stretched to the same hours. */
  before?: ScopeDemand;
  /** The index of a level to point out. */
  marked?: number;
  height: number | "fill";
  onPick?: (level: number) => void;
}

const totalHours = ({ levels }: ScopeDemand): number => levels.reduce((sum, { hours }) => sum + hours, 0);

/** The levels from the highest demand to the lowest, laid end to end. */
function blocksOf({ levels, demand }: ScopeDemand, stretch = 1): Block[] {
  let end = 0;
  return levels
    .toSorted((a, b) => demand[b.index] - demand[a.index])
    .map((level) => ({ level, from: end, to: (end += level.hours * stretch), power: demand[level.index] }));
}

/** Of more blocks than pixels, the first and those that reach into another pixel. */
function visible(blocks: Block[], width: number): Block[] {
  const hoursAPixel = (blocks.at(-1)?.to ?? 0) / width;
  const pixelOf = (hours: number): number => Math.floor(hours / hoursAPixel);
  const spansAnEdge = ({ from, to }: Block, at: number): boolean => at === 0 || pixelOf(from) !== pixelOf(to);
  return blocks.length > width ? blocks.filter(spansAnEdge) : blocks;
}

const corners = (blocks: Block[]): number[][] =>
  blocks.flatMap(({ from, to, power }) => [
    [from, power],
    [to, power],
  ]);

export function LoadDurationChart({
  scope,
  before,
  marked: wanted,
  height,
  onPick,
}: LoadDurationChartProps): ReactElement {
  const marked = useMarkedLevel(wanted, scope.levels.length);
  const plot = useCallback<ChartOptions>(
    ({ width }) => {
      const blocks = blocksOf(scope);
      const shown = visible(blocks, width);
      const outline = corners(shown);
      const old = before && corners(visible(blocksOf(before, totalHours(scope) / totalHours(before)), width));
      const describe = ({ level, power }: Block): string =>
        `${levelName(level)}\n${formatNumber(power)} MW for ${level.hours} h`;
      return {
        marginTop: 22,
        marginBottom: 32,
        marginLeft: 54,
        marginRight: 14,
        x: { label: "Hours", ticks: Math.max(2, width / 110), domain: [0, totalHours(scope) || 1] },
        y: { label: "MW", grid: true, zero: true, nice: true, ticks: 3 },
        marks: [
          Plot.areaY(outline, { x: "0", y1: 0, y2: "1", fill: COLOURS.blue, fillOpacity: 0.14 }),
          Plot.rectY(
            blocks.filter(({ level }) => level.index === marked),
            { x1: "from", x2: "to", y: "power", fill: COLOURS.blue, fillOpacity: 0.4, stroke: COLOURS.blue },
          ),
          Plot.line(outline, { stroke: COLOURS.blue, strokeWidth: 1.8 }),
          old && Plot.line(old, { stroke: COLOURS.orange, strokeDasharray: "5 3" }),
          old &&
            legend([
              { label: "Now", colour: COLOURS.orange, shape: "dashed" },
              { label: "With the template", colour: COLOURS.blue },
            ]),
          Plot.tip(
            shown,
            Plot.pointerX({ x: ({ from, to }: Block) => (from + to) / 2, y: "power", title: describe }),
          ),
        ],
      };
    },
    [scope, before, marked],
  );
  return (
    <Chart
      title="Load-duration curve"
      description="The demand of all buses in each level, from the highest to the lowest."
      plot={plot}
      height={height}
      onPick={onPick && ((block) => onPick((block as Block).level.index))}
    />
  );
}
