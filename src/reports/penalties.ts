/** The penalty cost split by its causes. Results hold only the sum, so the parts come from the study's rates. */
import type { LevelResult } from "../dispatch/results/level-result.ts";
import { estimateOf } from "../simulation/moments.ts";
import type { DiffResult, Estimate, RunResult } from "../simulation/results.ts";
import { CATALOGUE, defaultOf, fieldOf } from "../study/catalogue.ts";
import { isSecure, penaltiesOf } from "../study/defaults.ts";
import type { Circuit, Penalties, Study } from "../study/types.ts";
import { capitalised } from "../study/values.ts";
import { interfacesOf } from "./elements.ts";
import { hasMarginFor, overloadOf, ratingIn } from "./loading.ts";
import { scaled } from "./tables/table.ts";
import { hasStores } from "./totals.ts";

type Cause = keyof Penalties | "storage shortfall";

export interface CostPart<Amount> {
  label: string;
  help: string;
  amount: Amount;
}

const CAUSES: Record<Cause, string> = {
  unserved: "demand that is not met",
  excess: "forced output that is dumped",
  overload: "flow past a safe margin or the limit of an interface",
  security: "flow past an emergency capacity after a trip",
  "storage shortfall": "energy that a store lacks at the end of a window",
};
const EVERY_CAUSE = Object.keys(CAUSES) as Cause[];

/** Money below this, or below this share of the penalties that it is left over from, is rounding. */
const HALF_A_CENT = 0.005;
const ROUNDING = 1e-9;

const NOTHING: Estimate = { mean: 0, halfWidth: 0 };

function partOf<Amount>(causes: Cause[], amount: Amount): CostPart<Amount> {
  const names = new Intl.ListFormat("en-GB").format(causes);
  return {
    label: `${capitalised(names)} ${causes.length > 1 ? "penalties" : "penalty"}`,
    help: `The penalty on ${causes.map((cause) => CAUSES[cause]).join(", and on ")}.`,
    amount,
  };
}

/**
 * `known` holds the parts that can be told, and the others share what is left of `whole`, whose interval is
 * `restHalfWidth`. Parts of zero are left out. `size` is that of the sums that `whole` came from.
 */
function split(
  whole: Estimate,
  known: Partial<Record<Cause, Estimate>>,
  size: number,
  restHalfWidth: () => number | null,
): CostPart<Estimate>[] {
  const counts = (mean: number): boolean => Math.abs(mean) > Math.max(HALF_A_CENT, ROUNDING * size);
  const parts = EVERY_CAUSE.flatMap((cause) =>
    known[cause] && counts(known[cause].mean) ? [partOf([cause], known[cause])] : [],
  );
  const rest = parts.reduce((left, { amount }) => left - amount.mean, whole.mean);
  if (!counts(rest)) return parts.length === 1 ? [{ ...parts[0], amount: whole }] : parts;
  const others = EVERY_CAUSE.filter((cause) => !known[cause]);
  // Then the results were computed with other rates than the study has.
  if (others.length === 0) {
    const causes = EVERY_CAUSE.filter((cause) => cause !== "security" || known.security?.mean !== 0);
    return counts(whole.mean) ? [partOf(causes, whole)] : [];
  }
  return [...parts, partOf(others, parts.length === 0 ? whole : { mean: rest, halfWidth: restHalfWidth() })];
}

function unservedRates(study: Study): Map<string, number> {
  const { unserved } = penaltiesOf(study);
  return new Map(study.buses.map((bus) => [bus.id, bus.unservedCost ?? unserved]));
}

function excessRates(study: Study): Map<string, number> {
  const { excess } = penaltiesOf(study);
  const units = [...(study.thermal ?? []), ...(study.hydro ?? [])];
  return new Map(units.map((unit) => [unit.id, unit.excessCost ?? excess]));
}

function overloadRate(study: Study, circuit: Circuit, flow: number): number {
  const field = fieldOf("circuits", flow < 0 ? "overloadCostBackward" : "overloadCost")!;
  const own = flow < 0 ? circuit.overloadCostBackward : circuit.overloadCost;
  return own ?? (defaultOf(field, circuit, CATALOGUE.circuits.fields, study) as number);
}

/** Of the interfaces that have a limit. */
function interfaceRates(study: Study): Map<string, number> {
  const { overload } = penaltiesOf(study);
  const limited = interfacesOf(study).filter(({ forward, backward }) => (forward ?? backward) !== undefined);
  return new Map(limited.map(({ id, overloadCost }) => [id, overloadCost ?? overload]));
}

/** Of each safe margin, but for those of the circuits that are known to have stayed `clear`. */
function marginRates(study: Study, clear = new Set<string>()): number[] {
  return (study.circuits ?? [])
    .filter(({ id }) => !clear.has(id))
    .flatMap((circuit) =>
      [1, -1].filter((flow) => hasMarginFor(circuit, flow)).map((flow) => overloadRate(study, circuit, flow)),
    );
}

/** Money per hour that a circuit pays for this flow. Its limits must be those of the level. */
export function overloadPenalty(study: Study, circuit: Circuit, flow: number): number {
  return overloadOf(circuit, flow) * overloadRate(study, circuit, flow);
}

const mayOverload = (study: Study): boolean => marginRates(study).length + interfaceRates(study).size > 0;

const mayFallShort = (study: Study): boolean =>
  hasStores(study) && study.storage!.some(({ initial, final }) => (initial ?? final) !== undefined);

/** The parts of a level's penalty cost, in money per hour. */
export function levelPenalties(study: Study, result: LevelResult): CostPart<number>[] {
  const { totals, buses, units, circuits, interfaces } = result;
  const [ofBus, ofUnit, usual] = [unservedRates(study), excessRates(study), penaltiesOf(study)];
  const exactly = (amounts: number[]): Estimate => ({
    mean: amounts.reduce((a, b) => a + b, 0),
    halfWidth: 0,
  });
  const overload = (): Estimate => {
    const [rated, ofInterface] = [ratingIn(study, result), interfaceRates(study)];
    const flows = new Map(circuits.map(({ id, flow }) => [id, flow]));
    return exactly([
      ...(study.circuits ?? []).map((circuit) =>
        overloadPenalty(study, rated(circuit), flows.get(circuit.id) ?? 0),
      ),
      ...interfaces.map(({ id, overload }) => overload * (ofInterface.get(id) ?? 0)),
    ]);
  };
  const known = {
    unserved: exactly(buses.map(({ id, unserved }) => unserved * (ofBus.get(id) ?? usual.unserved))),
    excess: exactly([
      ...buses.map(({ excess }) => excess * usual.excess),
      ...units.map(({ id, excess }) => excess * (ofUnit.get(id) ?? usual.excess)),
    ]),
    security: exactly([totals.securityViolation * usual.security]),
    // One cause is left to take the rest, with its rounding.
    overload: !mayOverload(study) ? NOTHING : mayFallShort(study) ? overload() : undefined,
    "storage shortfall": mayFallShort(study) ? undefined : NOTHING,
  };
  const parts = split(exactly([totals.penaltyCost]), known, totals.penaltyCost, () => 0);
  return parts.map((part) => ({ ...part, amount: part.amount.mean }));
}

/** From each bus's own unserved energy, unless two studies give a bus different rates. */
function unservedByBus(studies: Study[], result: RunResult | DiffResult): Estimate | undefined {
  const rates = studies.map(unservedRates);
  let mean = 0;
  for (const { id, unserved } of result.buses) {
    const own = new Set(rates.flatMap((ofBus) => ofBus.get(id) ?? []));
    if (own.size !== 1) return undefined;
    mean += [...own][0] * unserved.mean;
  }
  return { mean, halfWidth: result.totals.unserved.halfWidth === 0 ? 0 : null };
}

/** From each interface's own overload. The rest is that of safe margins, which must then share one rate. */
function overloadByInterface(
  studies: Study[],
  { totals, interfaces }: RunResult | DiffResult,
  clear: Set<string>,
): Estimate | undefined {
  const [ofMargins = 0, ...others] = new Set(studies.flatMap((study) => marginRates(study, clear)));
  if (!totals.overload || interfaces.length === 0 || others.length > 0) return undefined;
  const rates = studies.map(interfaceRates);
  let mean = ofMargins * totals.overload.mean;
  for (const { id, overload } of interfaces) {
    const [own = 0, ...differing] = new Set(rates.flatMap((ofInterface) => ofInterface.get(id) ?? []));
    if (differing.length > 0) return undefined;
    mean += (own - ofMargins) * overload!.mean;
  }
  return { mean, halfWidth: totals.overload.halfWidth === 0 ? 0 : null };
}

/**
 * The parts of a run's penalty cost, or of its change from one study to another. Where several parts are shown
 * and a rate differs between elements or studies, some have no interval.
 */
export function scopePenalties(studies: Study[], result: RunResult | DiffResult): CostPart<Estimate>[] {
  const { totals, history, samples, confidence } = result;
  const sides = "baseTotals" in result ? [result.baseTotals, result.otherTotals] : [totals];
  const soleRate = (
    cause: "unserved" | "excess" | "overload" | "securityViolation",
    ratesOf: (study: Study) => number[],
  ): number | undefined => {
    if (sides.every((side) => side[cause]?.mean === 0)) return 0;
    const rates = new Set(studies.flatMap(ratesOf));
    return rates.size === 1 ? [...rates][0] : undefined;
  };
  const unserved = soleRate("unserved", (study) => [...unservedRates(study).values()]);
  const excess = soleRate("excess", (study) => [penaltiesOf(study).excess, ...excessRates(study).values()]);
  const security = soleRate("securityViolation", (study) =>
    isSecure(study) ? [penaltiesOf(study).security] : [],
  );
  const uncongested =
    sides.length > 1 ? [] : result.circuits.filter(({ congestedHours }) => congestedHours.mean === 0);
  const clear = new Set(uncongested.map(({ id }) => id));
  const short = studies.some(mayFallShort);
  const overload =
    short && totals.overload
      ? soleRate("overload", (study) => [...marginRates(study, clear), ...interfaceRates(study).values()])
      : undefined;
  const byInterface =
    short && overload === undefined ? overloadByInterface(studies, result, clear) : undefined;
  const unknownOverload = studies.some(mayOverload) ? byInterface : NOTHING;
  const known = {
    unserved: unserved === undefined ? unservedByBus(studies, result) : scaled(totals.unserved, unserved),
    excess: excess === undefined ? undefined : scaled(totals.excess, excess),
    overload: overload === undefined ? unknownOverload : scaled(totals.overload!, overload),
    security: security === undefined ? undefined : scaled(totals.securityViolation!, security),
    "storage shortfall": short ? undefined : NOTHING,
  };
  const restHalfWidth = (): number | null => {
    if (result.stoppedBy === "deterministic") return 0;
    if (
      history.weights ||
      byInterface ||
      (known.unserved && unserved === undefined) ||
      history.sample.length < samples
    )
      return null;
    const each = history.totals;
    const rests = each.penaltyCost.map(
      (cost, entry) =>
        cost -
        (unserved ?? 0) * each.unserved[entry] -
        (excess ?? 0) * each.excess[entry] -
        (overload ? overload * each.overload![entry] : 0) -
        (security ? security * each.securityViolation![entry] : 0),
    );
    return estimateOf(rests, confidence).halfWidth;
  };
  const size = Math.max(...sides.map(({ penaltyCost }) => penaltyCost.mean));
  return split(totals.penaltyCost, known, size, restHalfWidth);
}
