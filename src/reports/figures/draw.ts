import * as Plot from "@observablehq/plot";
import type { Theme } from "./palette.ts";

export interface ChartSize {
  width: number;
  height: number;
}

/** A chart as a function of its size and theme, so that the page and the report draw the same one. */
export type ChartOptions = (size: ChartSize, theme: Theme) => Plot.PlotOptions;

/** Draws a chart as one named image, without the style sheet that a strict content policy would refuse. */
export function drawChart(
  options: ChartOptions,
  size: ChartSize,
  name: string,
  document: Document,
  theme: Theme = "light",
): ReturnType<typeof Plot.plot> {
  const { x, y, ...others } = options(size, theme);
  const axes = { x: { labelArrow: false, ...x }, y: { labelArrow: false, ...y } };
  const chart = Plot.plot({ ...size, marginTop: 28, ...others, ...axes, className: "plot", document });
  for (const sheet of chart.querySelectorAll("style")) sheet.remove();
  // Plot labels its groups, which ARIA allows only on elements with a role.
  for (const group of chart.querySelectorAll("[aria-label]")) {
    group.setAttribute("data-mark", group.getAttribute("aria-label") ?? "");
    group.removeAttribute("aria-label");
  }
  chart.setAttribute("role", "img");
  chart.setAttribute("aria-label", name);
  chart.setAttribute("font-size", "12");
  chart.removeAttribute("font-family");
  return chart;
}
