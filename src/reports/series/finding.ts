import { greatest, sum } from "d3";
import { formatDigits, formatPercent, formatPlain } from "../../study/number-format.ts";
import { isPresent } from "../../study/outputs/index.ts";
import type { LevelTotal } from "../../study/types.ts";
import { capitalised } from "../../study/values.ts";
import { type Line, solvedIn, sumIn, totalIn } from "./lines.ts";
import { type Span, type Timeline, momentName } from "./timeline.ts";

const MOST_NAMED = 3;
const PREFIXES = ["M", "G", "T"];
const LIST = new Intl.ListFormat("en-GB");

/** 1,234,000 MWh as "1.23 TWh". */
function spoken(mega: number, unit: "W" | "Wh"): string {
  const step = Math.max(0, Math.min(PREFIXES.length - 1, Math.floor(Math.log10(Math.abs(mega)) / 3)));
  return `${formatDigits(mega / 1000 ** step, 3)} ${PREFIXES[step]}${unit}`;
}

/** The level of a span in which a series is highest, unless it is nowhere more than rounding. */
export function peakOf(line: Line, span: Span): number | undefined {
  const peak = greatest(solvedIn(line, span), (level) => line.values[level]);
  return peak !== undefined && isPresent(line.output, line.values[peak]) ? peak : undefined;
}

/** "Hydro" loses its capital, and "CCGT" and "Hard Coal" keep theirs. */
function inSentence(name: string): string {
  return name.replace(/^\p{Lu}\p{Ll}+$/u, (word) => word.toLowerCase());
}

function supplyFinding(timeline: Timeline, lines: Line[], span: Span): string | false {
  const energies = lines
    .filter(({ axis }) => axis === "technologies")
    .map((line) => ({ name: inSentence(line.label), energy: sumIn(timeline, line, span) }))
    .filter(({ energy }) => energy > 1e-3)
    .sort((a, b) => b.energy - a.energy);
  const all = sum(energies, ({ energy }) => energy);
  const shares = energies
    .slice(0, MOST_NAMED)
    .map(({ name, energy }) => `${formatPercent(energy / all, 0)} ${name}`);
  return shares.length > 0 && `Generation is ${LIST.format(shares)}.`;
}

/** What the stack shows of a span, in a few sentences. Nothing, while none of its levels is solved. */
export function stackFinding(
  timeline: Timeline,
  lines: Line[],
  span: Span,
  isMean: boolean,
): string | undefined {
  const demand = totalIn(lines, "demand");
  const peak = peakOf(demand, span);
  if (peak === undefined) return undefined;
  const energyOf = (total: LevelTotal): string | false => {
    const line = totalIn(lines, total);
    return peakOf(line, span) !== undefined && spoken(sumIn(timeline, line, span), "Wh");
  };
  const hoursOf = (levels: number[]): string =>
    `${formatPlain(
      sum(levels, (level) => timeline.levels[level].hours),
      1,
    )} h`;
  const solved = solvedIn(demand, span);
  const unserved = totalIn(lines, "unserved");
  const short = solved.filter((level) => isPresent(unserved.output, unserved.values[level]));
  const [given, curtailed] = [energyOf("discharging"), energyOf("curtailment")];
  const rest = [
    given && `stores give ${given}`,
    curtailed && `${curtailed} is curtailed`,
    // In a mean, these would be the hours in which any sample was short.
    short.length === 0
      ? "all demand is served"
      : `${energyOf("unserved")} is unserved${isMean ? "" : `, in ${hoursOf(short)}`}`,
  ].filter((part) => part !== false);
  const over =
    solved.length < span.end - span.first ? `the ${hoursOf(solved)} that are solved` : hoursOf(solved);
  return [
    `Over ${over}, demand is ${energyOf("demand")} and peaks at ${spoken(demand.values[peak], "W")} (${momentName(timeline, peak)}).`,
    supplyFinding(timeline, lines, span),
    `${capitalised(rest.join("; "))}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
