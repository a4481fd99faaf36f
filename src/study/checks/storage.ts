/** Warnings where a store or a flexible unit cannot do what it seems meant to. */
import { DEFAULT_WINDOW } from "../defaults.ts";
import { LONGEST_LIKELY_LEVEL } from "../edits/cycles.ts";
import { formatDigits } from "../number-format.ts";
import type { Period, Store, Study } from "../types.ts";
import { counted, showValue, someNames, type Row } from "../values.ts";
import { cutWindows, hasWindows } from "../windows.ts";
import { levelAbove, type Context } from "./context.ts";

/** A store that is empty after this share of a level adds little to it. */
const SLIGHT_SHARE = 0.25;

const hoursText = (hours: number): string => `${formatDigits(hours, 3)} h`;

/** Whether it can discharge at all: it has power, and either room or an inflow to pass on. */
export function canDischarge(context: Context, { power, energy, inflow }: Row): boolean {
  return context.highest(power) > 0 && (energy !== 0 || context.highest(inflow) > 0);
}

/** `words` say what the store has, to the end of the message. */
type Warn = (field: keyof Store, words: string) => void;

/** Visits the stores in service. Warnings of one `kind` and field become one. */
function eachStore(context: Context, kind: string, check: (store: Store, warn: Warn) => void): void {
  context.eachRow(["storage"], (row, place) => {
    if (row.inService === false) return;
    check(row as unknown as Store, (field, words) =>
      context.findings.warn(`${kind} ${field}`, place, field, () => words),
    );
  });
}

function idleStores(context: Context): void {
  eachStore(context, "idle", (store, warn) => {
    const { power, energy, chargePower = power, inflow, initial = 0, final = initial } = store;
    const hasInflow = context.highest(inflow) > 0;
    if (context.highest(power) === 0) warn("power", "a power of 0, and so nothing to give.");
    else if (energy === 0 && !hasInflow) warn("energy", "an energy of 0, and so no room to store any.");
    else if (context.highest(chargePower) === 0 && !hasInflow && final >= initial)
      warn("chargePower", "no way to fill: chargePower is 0, and there is no inflow.");
  });
}

/** Hours that each level of the scope lasts at a stretch, by period. */
function stretchesOf(periods: Period[]): number[][] {
  return periods.map(({ levels, cycles = 1 }) => levels.map(({ hours }) => hours / cycles));
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Hours from full to empty at full power. A store with no power has been warned of already. */
function hoursToEmpty(context: Context, { power, energy, dischargeEfficiency = 1 }: Store): number {
  return (energy * dischargeEfficiency) / context.highest(power);
}

function levelsTooLong(context: Context, periods: Period[]): void {
  const means = stretchesOf(periods).map((stretches) => sum(stretches) / stretches.length);
  const longest = means.reduce((most, mean) => Math.max(most, mean));
  if (longest <= LONGEST_LIKELY_LEVEL) return;
  const slight = (context.study.storage as Store[] | undefined)?.filter(
    (store) =>
      store.inService !== false && store.energy > 0 && hoursToEmpty(context, store) < SLIGHT_SHARE * longest,
  );
  if (!slight?.length) return;
  const row = means.indexOf(longest);
  const { id } = periods[row];
  const who = `${counted(slight.length, "store")} (${someNames(slight.map((store) => store.id))})`;
  const message = `${who} ${slight.length > 1 ? "have" : "has"} too little energy to matter in levels that last ${hoursText(longest)} at a stretch, as those of period ${showValue(id)} do on average. If a period's levels repeat each day, set its cycles to its number of days.`;
  context.findings.general("warning", message, { table: "periods", row, id }, "cycles");
}

function windowsTooShort(context: Context, periods: Period[], windows: number[][]): void {
  const stretches = stretchesOf(periods).flat();
  const longest = windows.reduce((most, levels) => Math.max(most, sum(levels.map((at) => stretches[at]))), 0);
  eachStore(context, "oversized", (store, warn) => {
    const hours = hoursToEmpty(context, store);
    if (hours <= longest || !Number.isFinite(hours)) return;
    const words = `more energy than a window can use: at full power, ${showValue(store.id)} takes ${hoursText(hours)} to empty, and the longest window lasts ${hoursText(longest)}. No energy passes from one window to the next. For longer ones, raise window, and let each period continue the one before.`;
    warn("energy", words);
  });
}

function windowsOfOneLevel(context: Context, windows: number[][], length: number): void {
  const { findings, levels, tables } = context;
  const effect = "no store or flexible unit can move energy";
  if (length === 1) {
    const message = `The setting window is 1, so each level is solved alone, and ${effect} to another.`;
    return findings.general("warning", message, {}, "window");
  }
  const alone = new Set(windows.flatMap((window) => (window.length === 1 ? levels[window[0]].period : [])));
  tables.periods.forEach((period, row) => {
    if (!alone.has(period)) return;
    const words = (): string =>
      `a window of one level, in which ${effect}. Add levels, or let one period continue another.`;
    findings.warn("alone", { table: "periods", row, id: period.id }, "levels", words);
  });
}

function flexibleWithoutRoom(context: Context): void {
  context.eachRow(["hydro"], (unit, place) => {
    if (unit.flexible !== true || unit.inService === false) return;
    if (unit.dry !== undefined || unit.wet !== undefined) return;
    const isEverAbove = (upper: unknown, lower: unknown): boolean =>
      context
        .yearsOf(upper, lower)
        .some(
          (year) => levelAbove(context.shapeOf(upper, year)!, context.shapeOf(lower, year)!) !== undefined,
        );
    const warn = (cause: string): void =>
      context.findings.warn(cause, place, "flexible", () => `no water to move, though flexible: ${cause}.`);
    if (!isEverAbove(unit.max, unit.min ?? 0)) warn("min equals max in every level");
    else if (context.highest(unit.reference) === 0) warn("reference is 0 in every level");
  });
}

export function warnOfStorage(context: Context): void {
  const study = context.study as unknown as Study;
  // These read the study as its types promise it.
  if (context.findings.hasErrors || !hasWindows(study)) return;
  const { periods, window: length = DEFAULT_WINDOW } = study;
  const windows = cutWindows(periods, length);
  idleStores(context);
  flexibleWithoutRoom(context);
  levelsTooLong(context, periods);
  windowsOfOneLevel(context, windows, length);
  // In a scope of one window nothing is cut off, and a window of one level has its own warning.
  if (windows.length > 1 && windows.length < context.levels.length)
    windowsTooShort(context, periods, windows);
}
