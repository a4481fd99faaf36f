/** Warnings about data that is legal but probably wrong. Each is its own function. */
import { BRANCH_TABLES, EQUIPMENT_TABLES, fieldOf, isAmong, UNIT_TABLES } from "../catalogue.ts";
import { DEFAULT_BASE_MVA, DEFAULT_LOSSES, SMALLEST_REACTANCE } from "../defaults.ts";
import { formatPlain } from "../number-format.ts";
import { isNumber, isRecord, type Row } from "../values.ts";
import { inYear, type CheckedYear, type Context } from "./context.ts";
import type { Place } from "./findings.ts";
import { canDischarge } from "./storage.ts";

const PIECEWISE_MODELS: readonly unknown[] = ["mixed-binary", "variables", "inequalities"];
const HOURS_IN_YEARS = [8760, 8766, 8784];
/** Real outage rates stay below these: a few per cent for a circuit, a quarter for a poor unit. */
const LIKELY_RATE = { network: 0.15, unit: 0.4 };
/** Nor does a link lose as much of what it carries, or a store of what it holds in an hour. */
const LIKELY_LOSS = 0.15;

function rounded(value: number): string {
  return formatPlain(value, Math.abs(value) < 10 ? 4 : 1);
}

/** The sum of a series field over rows in each level. Rows that share a profile are added up first. */
function totalByLevel(context: Context, rows: Row[], field: string, year?: CheckedYear): Float64Array {
  const scales = new Map<readonly number[], number>();
  let constant = 0;
  for (const row of rows) {
    if (row[field] === null) constant = Infinity;
    const shape = context.shapeOf(row[field], year);
    if (shape?.values) scales.set(shape.values, (scales.get(shape.values) ?? 0) + shape.scale);
    else constant += shape?.scale ?? 0;
  }
  const totals = new Float64Array(context.levels.length).fill(constant);
  for (const [values, scale] of scales)
    for (let level = 0; level < totals.length; level++) totals[level] += scale * values[level];
  return totals;
}

function demandByLevel(context: Context, year?: CheckedYear): Float64Array {
  const demand = totalByLevel(context, context.tables.buses, "demand", year);
  for (let level = 0; level < demand.length; level++) demand[level] *= context.demandScales[level];
  return demand;
}

function peakDemand(context: Context): number {
  return demandByLevel(context).reduce((most, demand) => Math.max(most, demand), 0);
}

function baseOf({ study: { baseMva } }: Context): number {
  return isNumber(baseMva) && baseMva > 0 ? baseMva : DEFAULT_BASE_MVA;
}

function losslessCircuits(context: Context): void {
  const negative = (): string => "a negative resistance (r < 0), solved as lossless.";
  const tiny = (): string => "a reactance of zero or nearly (|x| < 1e-6), solved as x = 1e-6 and lossless.";
  context.eachRow(["circuits"], ({ r, x }, place) => {
    if (isNumber(r) && r < 0) context.findings.warn("negative r", place, "r", negative);
    if (isNumber(x) && Math.abs(x) < SMALLEST_REACTANCE) context.findings.warn("tiny x", place, "x", tiny);
  });
}

function linkLossesLeftOut(context: Context): void {
  const { losses } = context.study;
  if (!isRecord(losses) || losses.model !== "none") return;
  context.eachRow(["links"], ({ lossRate, inService }, place) => {
    if (!isNumber(lossRate) || lossRate <= 0 || inService === false) return;
    const words = (): string =>
      "a lossRate, which the loss model none leaves out: a link then delivers all that it sends. To lose power in links alone, choose another model and set the circuits' r to 0.";
    context.findings.warn("link loss", place, "lossRate", words);
  });
}

function ratesInPerCent(context: Context): void {
  context.eachRow(EQUIPMENT_TABLES, (row, place) => {
    const likely = isAmong(BRANCH_TABLES, place.table) ? LIKELY_RATE.network : LIKELY_RATE.unit;
    for (const field of ["outageRate", "lossRate", "standingLoss"]) {
      const [rate, isOutage] = [row[field], field === "outageRate"];
      if (!isNumber(rate) || rate < (isOutage ? likely : LIKELY_LOSS) || rate > 1) continue;
      if (!fieldOf(place.table!, field)) continue;
      const words = (): string =>
        `${isOutage ? "an" : "a"} ${field} so high that it may be a percentage: ${rate} means ${rounded(100 * rate)} %. For ${rate} %, write ${rounded(rate / 100)}.`;
      context.findings.warn(`high ${field}`, place, field, words);
    }
  });
}

/** In per unit, no circuit needs half a turn of angle to carry an ordinary flow. In ohms, most would. */
function impedancesInOhms(context: Context): void {
  const base = baseOf(context);
  const busDemand = peakDemand(context) / Math.max(1, context.tables.buses.length);
  context.eachRow(["circuits"], ({ x, capacity }, place) => {
    if (!isNumber(x) || Math.abs(x) < 1) return;
    const largest = context.highest(capacity);
    const flow = isNumber(largest) ? Math.min(largest, 4 * busDemand) : busDemand;
    if ((Math.abs(x) * flow) / base < Math.PI) return;
    const words = (): string =>
      `an x as large as ${x}, which may be in ohms. r and x are per unit: divide ohms by kV² / ${base}.`;
    context.findings.warn("ohms", place, "x", words);
  });
}

/** Published cases write 9900 or 99999 for "no limit", and segments would be spread over all of that. */
function capacitiesTooLargeToFit(context: Context): void {
  const { model, fit = DEFAULT_LOSSES.fit }: Row = isRecord(context.study.losses) ? context.study.losses : {};
  if (fit !== "capacity" || !PIECEWISE_MODELS.includes(model)) return;
  const [base, peak] = [baseOf(context), peakDemand(context)];
  context.eachRow(["circuits"], ({ r, x, capacity: series, inService }, place) => {
    const capacity = context.highest(series);
    if (!isNumber(r) || !isNumber(x) || !isNumber(capacity) || r <= 0 || inService === false) return;
    if ((Math.abs(x) * capacity) / base < Math.PI / 2 && !(peak > 0 && capacity > 5 * peak)) return;
    const words = (): string =>
      `a capacity so large (${rounded(capacity)} MW) that segments fitted to it mean nothing, and overstate the losses. Fit them to use (--fit use), or leave the capacity out.`;
    context.findings.warn("reach", place, "capacity", words);
  });
}

function nearlyAYear({ levels, findings }: Context): void {
  const hours = levels.reduce((sum, { level }) => sum + (isNumber(level.hours) ? level.hours : NaN), 0);
  if (!(Math.abs(hours / 8760 - 1) <= 0.1) || HOURS_IN_YEARS.some((year) => Math.abs(hours - year) < 0.5))
    return;
  const message = `The levels' hours add up to ${rounded(hours)}, nearly but not quite a year (8,760, or 8,784 in a leap year).`;
  findings.general("warning", message, { table: "periods" }, "levels");
}

function loneBuses(context: Context): void {
  if (context.tables.buses.length < 2) return;
  const joined = new Set<unknown>();
  context.eachRow(BRANCH_TABLES, ({ from, to }) => joined.add(from).add(to));
  context.eachRow(["buses"], ({ id }, place) => {
    if (joined.has(id)) return;
    const words = (count: number): string =>
      `no circuit or link, so ${count === 1 ? "it" : "each"} is an island.`;
    context.findings.warn("lone", place, undefined, words);
  });
}

/** Says where demand passes all that could meet it, under one set of profiles. */
function shortfall(context: Context, units: Row[], stores: Row[], year?: CheckedYear): string | undefined {
  const discharge = totalByLevel(context, stores, "power", year);
  const capacity = totalByLevel(context, units, "max", year);
  const demand = demandByLevel(context, year);
  let [short, worst] = [0, 0];
  for (let level = 0; level < demand.length; level++) {
    capacity[level] += discharge[level];
    const gap = demand[level] - capacity[level];
    if (gap > 1e-6) short++;
    if (gap > demand[worst] - capacity[worst]) worst = level;
  }
  if (short === 0) return undefined;
  const others = short > 1 ? ` Capacity falls short in ${rounded(short)} levels.` : "";
  const suppliers = stores.length > 0 ? "units and stores" : "units";
  return `Demand is ${rounded(demand[worst])} MW${context.inLevel(worst)}${inYear(year?.year)}, above the capacity of all ${suppliers} in service (${rounded(capacity[worst])} MW), so some will be unserved.${others}`;
}

function demandAboveCapacity(context: Context): void {
  // A unit whose max is unsound would be missed, and the warning would mislead.
  if (context.findings.hasErrors) return;
  const isInService = ({ inService }: Row): boolean => inService !== false;
  const units = UNIT_TABLES.flatMap((table) => context.tables[table]).filter(isInService);
  const stores = context.tables.storage.filter((store) => isInService(store) && canDischarge(context, store));
  for (const year of [undefined, ...context.years]) {
    const message = shortfall(context, units, stores, year);
    if (message) return context.findings.general("warning", message, { table: "buses" }, "demand");
  }
}

function extremesWithoutHydrology(context: Context): void {
  if (context.tables.periods.some((period) => period.hydrology !== undefined)) return;
  context.eachRow(["hydro"], ({ dry, wet }, place) => {
    if (dry === undefined && wet === undefined) return;
    const words = (): string => "dry or wet values, which have no effect while no period has a hydrology.";
    context.findings.warn("extremes", place, undefined, words);
  });
}

function fieldsWithoutEffect(context: Context): void {
  const warn = (place: Place, field: string, words: string): void =>
    context.findings.warn(`idle ${field}`, place, field, () => words);
  context.eachRow(EQUIPMENT_TABLES, ({ repairHours, outageRate = 0 }, place) => {
    if (repairHours !== undefined && outageRate === 0)
      warn(place, "repairHours", "repairHours, which has no effect without an outageRate.");
  });
  context.eachRow(["storage"], ({ initial, final }, place) => {
    if (final !== undefined && initial === undefined)
      warn(
        place,
        "final",
        "a final, which has no effect without an initial: each window ends as it started.",
      );
  });
  context.eachRow(["periods"], ({ continues }, place) => {
    if (continues === true && place.row === 0)
      warn(place, "continues", "continues set, which has no effect: no period comes before it.");
  });
}

function positionsOffTheGlobe(context: Context): void {
  if (context.study.geographic !== true) return;
  context.eachRow(["buses"], ({ position }, place) => {
    const { x, y }: Row = isRecord(position) ? position : {};
    if (!isNumber(x) || !isNumber(y) || (Math.abs(x) <= 360 && Math.abs(y) <= 90)) return;
    const words = (): string =>
      "a position that is no longitude (x) and latitude (y), though the study is geographic.";
    context.findings.warn("globe", place, "position.y", words);
  });
}

function minSamplesOutOfReach({ study: { sampling }, findings }: Context): void {
  const { minSamples, maxSamples }: Row = isRecord(sampling) ? sampling : {};
  if (!isNumber(minSamples) || !isNumber(maxSamples) || minSamples <= maxSamples || maxSamples < 1) return;
  const message = `The setting sampling.minSamples (${minSamples}) is above maxSamples (${maxSamples}), so a run always ends at ${maxSamples}.`;
  findings.general("warning", message, {}, "sampling.minSamples");
}

export const WARNINGS = [
  losslessCircuits,
  linkLossesLeftOut,
  ratesInPerCent,
  impedancesInOhms,
  capacitiesTooLargeToFit,
  nearlyAYear,
  loneBuses,
  demandAboveCapacity,
  extremesWithoutHydrology,
  fieldsWithoutEffect,
  positionsOffTheGlobe,
  minSamplesOutOfReach,
];
