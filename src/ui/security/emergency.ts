/** Flows after a trip against emergency capacities, for the table, the diagram and the inspector alike. */
import type { ContingencyTable, WorstTrip } from "../../dispatch/results/trips.ts";
import { CONGESTION_MW } from "../../dispatch/results/solution.ts";
import { pairText } from "../../reports/security.ts";
import { formatNumber, formatPercent } from "../../study/number-format.ts";
import { counted } from "../../study/values.ts";

export type AfterTrip = Pick<WorstTrip, "flow" | "limit">;

/** Gives a circuit's name for its id. */
export type Namer = (id: string) => string;

/** Whether the flow is below the emergency capacity, at it, or past it. */
export function standingOf({ flow, limit }: AfterTrip): "below" | "at" | "past" {
  const beyond = Math.abs(flow) - (limit ?? Infinity);
  return beyond > CONGESTION_MW ? "past" : beyond >= -CONGESTION_MW ? "at" : "below";
}

/** Any flow is infinitely past a limit of zero. Without a limit there is no loading. */
export function emergencyLoading(after: AfterTrip): number | undefined {
  if (after.limit === null) return undefined;
  return after.limit > 0 ? Math.abs(after.flow) / after.limit : standingOf(after) === "past" ? Infinity : 1;
}

/** A flow that is only just past its limit must not read as 100 %. */
export function loadingText(after: AfterTrip): string {
  const loading = emergencyLoading(after);
  if (loading === undefined) return "no limit";
  if (standingOf(after) !== "past" || loading >= 1.005) return formatPercent(loading, 0);
  return formatPercent(Math.max(loading, 1.001), 1);
}

/** "241 of 180 MW". */
export function flowText({ flow, limit }: AfterTrip): string {
  const decimals = (limit ?? Math.abs(flow)) < 10 ? 1 : 0;
  return `${formatNumber(Math.abs(flow), decimals)}${limit === null ? "" : ` of ${formatNumber(limit, decimals)}`} MW`;
}

/** "if Dam-City trips". */
export function tripText(outage: string | null, nameOf: Namer): string {
  return outage === null ? "no trip raises it" : `if ${nameOf(outage)} trips`;
}

/** The monitored circuits come first, since only they bind a dispatch. */
export function worstFirst(circuits: WorstTrip[]): WorstTrip[] {
  const rank = (circuit: WorstTrip): number => Math.min(Number.MAX_VALUE, emergencyLoading(circuit) ?? -1);
  return circuits.toSorted(
    (a, b) =>
      Number(b.monitored) - Number(a.monitored) || rank(b) - rank(a) || Math.abs(b.flow) - Math.abs(a.flow),
  );
}

/** The table's answer in a sentence. */
export function verdictOf({ circuits, contingencies }: ContingencyTable, nameOf: Namer): string {
  if (contingencies === 0) return "No circuit's trip is a contingency in this level.";
  const watched = worstFirst(circuits.filter(({ monitored, limit }) => monitored && limit !== null));
  if (watched.length === 0) return "No monitored circuit has a limit, so no trip can overload one.";
  const past = watched.filter((circuit) => standingOf(circuit) === "past").length;
  const [worst] = watched;
  const loaded = `${nameOf(worst.id)} at ${loadingText(worst).replace(" %", "\u00a0%")}`;
  const named = pairText({
    circuit: loaded,
    outage: worst.outage === null ? undefined : nameOf(worst.outage),
  });
  if (past === 0) return `No circuit would pass its emergency capacity; the fullest is ${named}.`;
  if (past === 1) return `1 circuit would pass its emergency capacity: ${named}.`;
  return `${counted(past, "circuit")} would pass their emergency capacity; the worst is ${named}.`;
}

/** Which trips the table covers, and what it leaves out. */
export function coverageOf({ circuits, contingencies, splitting }: ContingencyTable): string {
  const unwatched = circuits.filter((circuit) => !circuit.monitored && standingOf(circuit) === "past").length;
  return [
    `${counted(contingencies, "trip")} checked.`,
    splitting.length > 0 &&
      `${counted(splitting.length, "other")} would split an island, and ${splitting.length === 1 ? "is" : "are"} left out.`,
    unwatched > 0 &&
      `${counted(unwatched, "circuit that is", "circuits that are")} not monitored would be overloaded.`,
  ]
    .filter(Boolean)
    .join(" ");
}
