/** Series colours that colour-blind readers can tell apart. The page's theme sets the variables; a report has none. */
export const COLOURS = {
  blue: "var(--series-1, #1769b8)",
  orange: "var(--series-2, #d1620b)",
  green: "var(--series-3, #12866f)",
  purple: "var(--series-4, #8b55c2)",
  red: "var(--danger, #b3261e)",
  grey: "var(--series-6, #66727f)",
  fictitious: "var(--fictitious, #a21c8f)",
  /** What lies behind a chart, for halos and hollow marks. */
  paper: "var(--surface, #ffffff)",
} as const;

export type Theme = "light" | "dark";

/**
 * Plain colours, since they are blended and drawn on canvases. `prices` run from cheap to dear, and `signed` from far
 * below zero to far above. The violet differs from the blue in lightness, as colour-blind readers need.
 */
export const SCALE_COLOURS = {
  light: {
    prices: ["#2563b8", "#45b0c4", "#ecd75e", "#f08c3a", "#c62f2f"],
    negativePrice: "#4f1680",
    signed: ["#1557ad", "#5aa2dd", "#a3adb9", "#ee9640", "#c62f2f"],
  },
  dark: {
    prices: ["#4a8be6", "#52c2d4", "#eedd70", "#f79a4d", "#f2554f"],
    negativePrice: "#8a3ffc",
    signed: ["#4a9bff", "#4f88ad", "#5b6776", "#d9964d", "#ff5f57"],
  },
};
