import * as Plot from "@observablehq/plot";
import type { BusResult } from "../../dispatch/results/level-result.ts";
import { formatNumber } from "../../study/number-format.ts";
import type { LevelReport } from "../report.ts";
import { priceUnit } from "../totals.ts";
import { NOTHING_SELECTED, type Figure, type IsSelected } from "./figure.ts";
import { shortened, textWidth, tickLabel } from "./labels.ts";
import { legend } from "./legend.ts";
import { COLOURS } from "./palette.ts";

const EACH_END = 6;
const PARTS = [
  { key: "energy", label: "Energy", colour: COLOURS.grey },
  { key: "losses", label: "Losses", colour: COLOURS.blue },
  { key: "congestion", label: "Congestion", colour: COLOURS.orange },
  { key: "cap", label: "Cap", colour: COLOURS.purple },
] as const;

/** The dearest, the cheapest and the selected buses, each with its price built up from its parts. */
export function pricePartsFigure(
  { study, result }: LevelReport,
  isSelected: IsSelected = NOTHING_SELECTED,
): Figure {
  const unit = priceUnit(study);
  const ranked = result.buses
    .toSorted((a, b) => b.price - a.price)
    .map((bus) => ({ ...bus, element: { table: "buses" as const, id: bus.id } }));
  const selected = new Set(ranked.filter(({ element }) => isSelected(element)).slice(0, EACH_END));
  const buses = ranked.filter(
    (bus, index) => index < EACH_END || index >= ranked.length - EACH_END || selected.has(bus),
  );
  const parts = PARTS.filter(
    ({ key }) => key !== "cap" || buses.some(({ priceParts }) => priceParts.cap !== 0),
  );
  const pieces = buses.flatMap(({ priceParts }, y) =>
    parts.map(({ key, colour }) => ({ y, colour, x: priceParts[key] })),
  );
  const describe = ({ id, price, priceParts }: BusResult): string =>
    `${id}: ${formatNumber(price, 2)} ${unit}\n${parts.map(({ key, label }) => `${label} ${formatNumber(priceParts[key], 2)}`).join(", ")}`;
  const position = (_: unknown, index: number): number => index;
  return {
    title: buses.length < ranked.length ? "Parts of the highest and lowest prices" : "Parts of the prices",
    description: buses.slice(0, 2).map(describe).join("; "),
    height: 68 + 22 * buses.length,
    plot: ({ width }) => {
      const labels = buses.map(({ id }) => shortened(id, width * 0.25));
      return {
        marginLeft: Math.max(...labels.map(textWidth)) + 14,
        marginBottom: 38,
        x: { label: unit, tickFormat: tickLabel, ticks: width / 90, grid: true },
        y: { type: "band", tickFormat: (y: number) => labels[y], tickSize: 0, label: null, padding: 0.25 },
        color: { type: "identity" },
        marks: [
          Plot.barX(pieces, { x: "x", y: "y", fill: "colour", fillOpacity: 0.8, stroke: COLOURS.paper }),
          Plot.ruleX([0]),
          Plot.dot(buses, {
            x: "price",
            y: position,
            r: 4,
            fill: "currentColor",
            stroke: COLOURS.paper,
          }),
          legend([
            ...parts.map(({ label, colour }) => ({ label, colour, shape: "box" as const })),
            { label: "Price", colour: "currentColor", shape: "dot" },
          ]),
          Plot.tip(buses, Plot.pointerY({ x: "price", y: position, maxRadius: 1000, title: describe })),
        ],
      };
    },
  };
}
