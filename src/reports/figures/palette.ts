/** Series colours that colour-blind readers can tell apart. The page's dark theme overrides the variables. */
export const COLOURS = {
  blue: "var(--chart-blue, #1668b3)",
  orange: "var(--chart-orange, #c25400)",
  green: "var(--chart-green, #0a7f5f)",
  purple: "var(--chart-purple, #8a4fb0)",
  red: "var(--chart-red, #c42b3a)",
  grey: "var(--chart-grey, #667085)",
  /** What lies behind a chart, for halos and hollow marks. */
  paper: "var(--chart-paper, #ffffff)",
} as const;
