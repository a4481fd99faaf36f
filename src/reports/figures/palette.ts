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

/** From cheap to dear, in the hues of the diagram. */
export const PRICE_RAMP = ["#2563b8", "#45b0c4", "#ecd75e", "#f08c3a", "#c62f2f"];
