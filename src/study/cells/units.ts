/** The units that a heading or a cell may name, and how each relates to the study's own. */
import type { Field } from "../fields/field.ts";

/**
 * A `series` column may hold power, the `energy` of each step, prices or factors. `stored` is energy that is held.
 * `other` takes no unit.
 */
export type Measure =
  | "power"
  | "energy"
  | "stored"
  | "price"
  | "moneyRate"
  | "quadratic"
  | "ratio"
  | "impedance"
  | "voltage"
  | "angle"
  | "time"
  | "series"
  | "other";

export interface Unit {
  measures: Measure[];
  /** The power of ten that turns it into the study's unit. */
  exponent: number;
  /** Where a power of ten does not do it. */
  factor?: number;
  /** Needs the circuit's voltage to become per unit. */
  ohms?: boolean;
  /** The time that an energy is given for, where that is not the row's own step. */
  hours?: number;
}

const MEASURES = new Map<string | undefined, Measure>([
  [undefined, "ratio"],
  ["MW", "power"],
  ["MVA", "power"],
  ["MWh", "stored"],
  ["$/MWh", "price"],
  ["$/h", "moneyRate"],
  ["$/MW²h", "quadratic"],
  ["pu", "impedance"],
  ["kV", "voltage"],
  ["°", "angle"],
  ["h", "time"],
]);

export function measureOf(field: Field): Measure | undefined {
  if (!["number", "integer", "series"].includes(field.kind)) return undefined;
  return field.name.startsWith("position.") ? "angle" : (MEASURES.get(field.unit) ?? "other");
}

const MONEY =
  /\b(?:us|au|ca|nz|r|a|c)?\$|\p{Sc}|(?<![a-z])(?:usd|eur|euros?|gbp|chf|cad|aud|nzd|nok|sek|dkk|pln|czk|brl|mxn|clp|inr|cny|jpy|zar|money|currency)(?![a-z])/gu;

const unit = (measures: Measure[], exponent = 0, rest: Partial<Unit> = {}): Unit => ({
  measures,
  exponent,
  ...rest,
});

const SPELLINGS: [string, Unit][] = [
  ["mw mva mwe mwh/h", unit(["power"])],
  ["kw kva kwe", unit(["power"], -3)],
  ["gw gva gwe", unit(["power"], 3)],
  ["w", unit(["power"], -6)],
  ["$/mwh /mwh $mwh", unit(["price"])],
  ["$/kwh /kwh $kwh k$/mwh", unit(["price"], 3)],
  ["$/gwh", unit(["price"], -3)],
  ["c/kwh ct/kwh cent/kwh cents/kwh ¢/kwh p/kwh", unit(["price"], 1)],
  ["$", unit(["price", "moneyRate", "quadratic"])],
  ["$/h $/hr $/hour /h", unit(["moneyRate"])],
  ["k$/h", unit(["moneyRate"], 3)],
  ["$/mw2h $/mw2/h $/mwh2 $/mwh/mw $/h/mw2 $/mw2", unit(["quadratic"])],
  ["pu /unit fraction ratio share 0-1 0to1 probability", unit(["ratio", "impedance"])],
  ["% /cent pct", unit(["ratio", "impedance"], -2)],
  ["%/h %/hr %/hour", unit(["ratio"], -2)],
  ["ohm ohms ω", unit(["impedance"], 0, { ohms: true })],
  ["kv", unit(["voltage"])],
  ["v", unit(["voltage"], -3)],
  ["° deg degree degrees", unit(["angle"])],
  ["rad radian radians", unit(["angle"], 0, { factor: 180 / Math.PI })],
  ["h hr hrs hour hours", unit(["time"])],
  ["days", unit(["time"], 0, { factor: 24 })],
  ["minutes", unit(["time"], 0, { factor: 1 / 60 })],
  // Known, and right for no field: naming one is an error and not a remark.
  ["a ka amps mvar ohm/km ω/km $/mw $/kw $/mmbtu $/gj", unit([])],
];

const UNITS = new Map(SPELLINGS.flatMap(([names, known]) => names.split(" ").map((name) => [name, known])));

const ENERGY = /^(?:([kmgt]?)wh(?:_?el?)?|(kilo|mega|giga|tera)watt-?hours?)(?:\/(.+))?$/;
const SPANS: [RegExp, hours: number | undefined][] = [
  [/^(time)?(step|interval|\/iod|level|row|slot|month|mtu)$/, undefined],
  [/^(h|hrs?|hours?)$/, 1],
  [/^(min|mins|minutes?)$/, 1 / 60],
  [/^(qh|quarter-?hour)$/, 1 / 4],
  [/^(hh|half-?hour)$/, 1 / 2],
  [/^(d|days?)$/, 24],
  [/^weeks?$/, 168],
  [/^(a|yr?|year)$/, 8760],
];

/** `MWh` is the energy of a row's step. `kWh/15min` and `GWh/day` name their own time, so they are power too. */
function energyUnit(name: string): Unit | undefined {
  const found = ENERGY.exec(name);
  if (!found) return undefined;
  const exponent = 3 * ["", "k", "m", "g", "t"].indexOf(found[1] ?? found[2][0]) - 6;
  const [, count, word] = /^([1-9]\d*)?-?(.*)$/.exec(found[3] ?? "step") ?? [];
  const span = SPANS.find(([pattern]) => pattern.test(word));
  if (!span) return undefined;
  const hours = span[1] && span[1] * Number(count ?? 1);
  if (hours) return unit(["energy", "power"], exponent, { hours });
  return unit(found[3] ? ["energy"] : ["energy", "stored"], exponent);
}

export function unitNamed(text: string): Unit | undefined {
  if (text.length > 30) return undefined;
  const lower = text.normalize("NFKC").toLowerCase().replaceAll("¢", "c").replace(MONEY, "$");
  const name = lower.replace(/^\s*in\s|[\s.^·*()[\]]/g, "").replaceAll("per", "/");
  return UNITS.get(name) ?? energyUnit(name);
}

export function suits(known: Unit, measure: Measure): boolean {
  const wanted: Measure[] = measure === "series" ? ["power", "energy", "price", "ratio"] : [measure];
  return wanted.some((one) => known.measures.includes(one));
}

/** Splits `Max (MW)`, `max [MW]`, `max_mw`, `max in MW` and `outage rate %`. */
export function splitHeading(heading: string): { name: string; unit?: string } {
  if (heading.length > 200) return { name: heading };
  const bracketed = /^(.+?)\s*(?:\((.*)\)|\[(.*)\])\s*\*?$/s.exec(heading);
  if (bracketed) return { name: bracketed[1], unit: (bracketed[2] ?? bracketed[3]).trim() };
  for (const cut of heading.matchAll(/[\s_,/]+|(?=%$)|(?<=[a-z])(?=[MG]W$)/g)) {
    const unit = heading.slice(cut.index + cut[0].length).replaceAll("_", " ");
    if (cut.index > 0 && unit.length > Number(unit !== "%") && unitNamed(unit)) {
      return { name: heading.slice(0, cut.index), unit };
    }
  }
  return { name: heading };
}
