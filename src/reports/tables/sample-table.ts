import type { LevelTotal, Study } from "../../study/types.ts";
import { elementsOf } from "../elements.ts";
import { levelColumns } from "./output-columns.ts";
import { number, tabulate, text, type ResultTable } from "./table.ts";

const LISTED = ["productionCost", "penaltyCost", "losses", "unserved"] satisfies LevelTotal[];

/** Those of the table, and those that a sample's worst level is sought by. */
export const SAMPLE_TOTALS = [
  ...LISTED,
  "objective",
  "fictitiousLosses",
  "securityViolation",
] as const satisfies LevelTotal[];

/** One level of a replayed sample: what it came to, or why it has no solution. */
export interface SampleLevel {
  sample: number;
  period: string;
  level: string;
  hours: number;
  hydrology?: number;
  year?: string;
  totals?: Record<(typeof SAMPLE_TOTALS)[number], number>;
  /** Every element that is unavailable, for whatever reason. */
  out?: string[];
  cause?: string;
}

export function sampleLevelsTable(study: Study, sample: number, levels: SampleLevel[]): ResultTable {
  const { equipment } = elementsOf(study);
  const forcedOut = ({ out = [], period }: SampleLevel): string[] =>
    out.filter(
      (id) => equipment.get(id)?.inService !== false && !equipment.get(id)?.maintenance?.includes(period),
    );
  const year = levels.find((level) => level.year !== undefined)?.year;
  return tabulate(
    {
      name: `sample-${sample}`,
      title: `Levels of sample ${sample}${year === undefined ? "" : `, in weather year ${year}`}`,
    },
    levels.map((level) => ({ ...level, ...level.totals })),
    [
      text("Period", ({ period }) => period),
      text("Level", ({ level }) => level),
      number("Duration", "h", ({ hours }) => hours),
      number("Hydrology", undefined, ({ hydrology }) => hydrology, { decimals: 2 }),
      ...levelColumns("totals", study, LISTED),
      text("Forced outages", (level) => forcedOut(level).join(", ")),
      text("Not solved", ({ cause }) => cause),
    ],
    ({ period, level }) => ({ replay: { sample, period, level } }),
  );
}
