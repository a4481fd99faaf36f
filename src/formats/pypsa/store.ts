/** What storage units and stores have in common, and how it becomes a store of a study. */
import type { Bus, Store } from "../../study/types.ts";
import { each, highest, lowest, valueIn, type Component, type Values } from "./component.ts";
import { steady } from "./limits.ts";
import type { Network } from "./network.ts";

/** Charging or discharging, as the bus sees it. */
export interface Direction {
  /** Infinite where only the energy limits it. */
  power: Values;
  efficiency: number;
  /** Per MWh at the bus. */
  cost: number;
}

export interface Reservoir {
  bus: Bus;
  energy: number;
  charge: Direction;
  discharge: Direction;
  inflow: Values;
  /** Absent where the solver picks them. */
  ends?: Ends;
}

/** What a store starts with, and the least that it ends with. */
interface Ends {
  initial: number;
  final: number;
  cyclic: boolean;
}

export const mapEnds = (ends: Ends | undefined, change: (mwh: number) => number): Ends | undefined =>
  ends && { ...ends, initial: change(ends.initial), final: change(ends.final) };

/** Shortens what arithmetic made of round figures. */
const tidy = (value: number): number => Number(value.toPrecision(15)) + 0;

/** With investment periods only the first is read, so a cycle within each is a cycle. */
function isCyclic(component: Component, attribute: string): boolean {
  const hasPeriods = component.folder.snapshots.year !== undefined;
  return component.flag(attribute) || (hasPeriods && component.flag(`${attribute}_per_period`));
}

export function notNegative(component: Component, attribute: string, values: Values, what: string): Values {
  const rounded = component.rounded(attribute, values, 0);
  if (lowest(rounded) < 0) component.leaveOut(what);
  return each(rounded, (value) => Math.max(0, value));
}

/** `size` × `shares`, where an infinite size with no share is no power. */
export const powerOf = (size: number, shares: Values): Values =>
  each(shares, (share) => (share === 0 ? 0 : size * share));

/** Undefined where it has a `sign` that no store can have. */
export function signOf(component: Component): number | undefined {
  const sign = component.number("sign", 1);
  if (sign <= 0) component.leaveOut("Stores whose sign is not above 0");
  return sign > 0 ? sign : undefined;
}

/**
 * PyPSA lets an efficiency pass 1, as that of a link does in reverse. Counting the energy in another unit
 * brings both to at most 1, unless a round trip gains.
 */
function withoutGain(reservoir: Reservoir, component: Component): Reservoir | undefined {
  const { energy, charge, discharge, inflow, ends } = reservoir;
  const [into, out] = [charge.efficiency, discharge.efficiency];
  if (!(into > 0 && out > 0 && tidy(into * out) <= 1)) {
    component.leaveOut("Stores whose efficiencies are not above 0, or gain energy in a round trip");
    return undefined;
  }
  if (into <= 1 && out <= 1) return reservoir;
  component.assume("Where one efficiency of a store is above 1, its energy is counted at that side's bus");
  const unit = out > 1 ? out : 1 / into;
  return {
    ...reservoir,
    energy: energy * unit,
    charge: { ...charge, efficiency: Math.min(1, into * unit) },
    discharge: { ...discharge, efficiency: Math.min(1, out / unit) },
    inflow: each(inflow, (mw) => mw * unit),
    ends: mapEnds(ends, (mwh) => mwh * unit),
  };
}

/** A store needs finite sizes, so one that has no limit gets the most that it could use. */
function withFiniteSizes(reservoir: Reservoir, component: Component): Reservoir | undefined {
  const { charge, discharge, inflow, ends } = reservoir;
  const { steps } = component.folder.snapshots;
  const gain = (at: number): number => valueIn(charge.power, at) * charge.efficiency + valueIn(inflow, at);
  const energy = Number.isFinite(reservoir.energy)
    ? reservoir.energy
    : steps.reduce((sum, lasts, at) => sum + lasts * gain(at), ends?.initial ?? 0);
  if (!Number.isFinite(energy)) {
    component.leaveOut("Stores with no limit on either power or energy");
    return undefined;
  }
  if (Math.max(reservoir.energy, highest(charge.power), highest(discharge.power)) === Infinity)
    component.assume("A store with no limit on its power or its energy gets the most that it could use");
  const emptying = Math.max(energy, ends?.initial ?? 0) / lowest(steps) + highest(inflow);
  const within = (direction: Direction, most: number): Direction => ({
    ...direction,
    power: each(direction.power, (mw) => (Number.isFinite(mw) ? mw : most)),
  });
  return {
    ...reservoir,
    energy,
    charge: within(charge, emptying / charge.efficiency),
    discharge: within(discharge, emptying * discharge.efficiency),
  };
}

/** A study prices only discharging. What is charged comes out again, less the round trip's loss. */
function costOf(
  { charge, discharge, inflow, ends }: Reservoir,
  loses: boolean,
  component: Component,
): number {
  if (charge.cost === 0 || highest(charge.power) === 0) return discharge.cost;
  if (loses || ends?.cyclic === false || highest(inflow) > 0)
    component.assume(
      "What a store pays or earns on charging is counted when it discharges, which is exact only if it gives back just what it took",
    );
  return tidy(discharge.cost) + tidy(charge.cost / (charge.efficiency * discharge.efficiency));
}

/**
 * In PyPSA the initial energy has no standing loss in the first snapshot, and may be more than the store holds.
 * So the store starts with that much more here, and what it cannot hold flows in during that snapshot.
 */
function startOf(
  { energy, inflow, ends }: Reservoir,
  standingLoss: number,
  component: Component,
): { inflow: Values; initial?: number; final?: number } {
  if (!ends) return { inflow };
  const { snapshots, notes } = component.folder;
  const kept = ends.cyclic ? 1 : (1 - standingLoss) ** snapshots.steps[0];
  const given = tidy(ends.initial);
  const held = (mwh: number): number => tidy(Math.min(energy, Math.max(0, mwh)));
  const [initial, final] = [held(given && given / kept), held(ends.final)];
  if (given < 0) component.assume("A store that starts below its least energy starts at that");
  if (given > 0 && kept < 1)
    notes.read(
      "A store's initial energy is raised by the first snapshot's standing loss, which PyPSA spares it",
      component.name,
    );
  const bounds = { initial, ...(final !== initial && { final }) };
  const surplus = given - tidy(energy) * kept;
  if (surplus <= 0) return { inflow, ...bounds };
  component.assume(
    "Initial energy that a store cannot hold is inflow in the first snapshot, and may be spilled",
  );
  return {
    inflow: snapshots.steps.map((lasts, at) => valueIn(inflow, at) + (at === 0 ? surplus / lasts : 0)),
    ...bounds,
  };
}

function isSame(a: Values, b: Values): boolean {
  return [a, b].every((values) => [values].flat().every((_, at) => valueIn(a, at) === valueIn(b, at)));
}

/** Undefined where it is left out. */
export function storeOf(given: Reservoir, component: Component, network: Network): Store | undefined {
  const lossy = withoutGain(given, component);
  const reservoir = lossy && withFiniteSizes(lossy, component);
  if (!reservoir) return undefined;
  const { bus, energy, charge, discharge } = reservoir;
  const losses = component.rounded("standing_loss", component.values("standing_loss", 0), 0, 1);
  const standingLoss = steady(losses, "a standing loss", component);
  const cost = tidy(costOf(reservoir, standingLoss > 0, component));
  const { inflow, ...ends } = startOf(reservoir, standingLoss, component);
  const [power, chargePower] = [each(discharge.power, tidy), each(charge.power, tidy)];
  const technology = component.text("carrier");
  if (reservoir.ends && network.emissions.has(technology))
    component.leaveOut("The emissions of what is taken from a store");
  return {
    ...network.equipment(component, "store"),
    bus: bus.id,
    ...(technology && { technology }),
    power,
    energy: tidy(energy),
    ...(!isSame(power, chargePower) && { chargePower }),
    ...(charge.efficiency !== 1 && { chargeEfficiency: charge.efficiency }),
    ...(discharge.efficiency !== 1 && { dischargeEfficiency: discharge.efficiency }),
    ...(standingLoss !== 0 && { standingLoss }),
    ...(cost !== 0 && { cost }),
    ...(inflow !== 0 && { inflow }),
    ...ends,
  };
}

/**
 * Where a store starts and ends. PyPSA lets one that is not cyclic end empty, unless a set point for the last
 * snapshot says otherwise. Such a point also fixes where a cyclic one starts.
 */
export function endsOf(
  component: Component,
  names: { cyclic: string; initial: string; set: string },
): Ends | undefined {
  const cyclic = isCyclic(component, names.cyclic);
  const initial = component.number(names.initial, 0);
  const points = component.setPoints(names.set);
  const last = points?.at(-1);
  if (points?.slice(0, -1).some((point) => point !== undefined))
    component.leaveOut(`${names.set} before the last snapshot: the stored energy is free there`);
  if (last === undefined) return cyclic ? undefined : { initial, final: -Infinity, cyclic };
  component.assume(`${names.set} in the last snapshot is the least that a store ends with`);
  return { initial: cyclic ? last : initial, final: last, cyclic };
}
