/** The units that a heading or a cell may name, and how each relates to the study's own. */

/** A `series` column may hold power, prices or factors. `other` takes no unit. */
export type Measure =
  | "power"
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
  ["$/mwh /mwh", unit(["price"])],
  ["$/kwh /kwh k$/mwh", unit(["price"], 3)],
  ["$/gwh", unit(["price"], -3)],
  ["c/kwh ct/kwh cent/kwh cents/kwh ¢/kwh p/kwh", unit(["price"], 1)],
  ["$", unit(["price", "moneyRate", "quadratic"])],
  ["$/h $/hr $/hour /h", unit(["moneyRate"])],
  ["k$/h", unit(["moneyRate"], 3)],
  ["$/mw2h $/mw2/h $/mwh2 $/mwh/mw $/h/mw2 $/mw2", unit(["quadratic"])],
  ["pu /unit fraction ratio share 0-1 0to1 probability", unit(["ratio", "impedance"])],
  ["% /cent pct", unit(["ratio", "impedance"], -2)],
  ["ohm ohms ω", unit(["impedance"], 0, { ohms: true })],
  ["kv", unit(["voltage"])],
  ["v", unit(["voltage"], -3)],
  ["° deg degree degrees", unit(["angle"])],
  ["rad radian radians", unit(["angle"], 0, { factor: 180 / Math.PI })],
  ["h hr hrs hour hours", unit(["time"])],
  ["days", unit(["time"], 0, { factor: 24 })],
  ["minutes", unit(["time"], 0, { factor: 1 / 60 })],
  // Known, and right for no field: naming one is an error and not a remark.
  ["mwh kwh gwh twh a ka amps mvar ohm/km ω/km $/mw $/kw $/mmbtu $/gj", unit([])],
];

const UNITS = new Map(SPELLINGS.flatMap(([names, known]) => names.split(" ").map((name) => [name, known])));

export function unitNamed(text: string): Unit | undefined {
  if (text.length > 30) return undefined;
  const name = text.normalize("NFKC").toLowerCase().replaceAll("¢", "c").replace(MONEY, "$");
  return UNITS.get(name.replace(/^\s*in\s|[\s.^·*()[\]]/g, "").replaceAll("per", "/"));
}

export function suits(known: Unit, measure: Measure): boolean {
  const wanted: Measure[] = measure === "series" ? ["power", "price", "ratio"] : [measure];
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
