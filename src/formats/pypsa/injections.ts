/** Loads and generators. */
import type { RenewableUnit, ThermalUnit } from "../../study/types.ts";
import { convexCosts } from "../cost-curve.ts";
import { nameplateFor } from "../nameplate.ts";
import {
  each,
  highest,
  lowest,
  SIZE_ROUNDING,
  sum,
  valueIn,
  type Component,
  type Values,
} from "./component.ts";
import type { Breakpoint } from "./curves.ts";
import type { Attributes } from "./folder.ts";
import { DISPATCHED, steady } from "./limits.ts";
import type { Network } from "./network.ts";

export const GENERATOR: Attributes = {
  required: ["bus"],
  text: ["carrier", "committable", "p_nom_extendable"],
  numbers: {
    ...DISPATCHED,
    marginal_cost_quadratic: "quadratic",
    sign: "other",
    p_set: "power",
    efficiency: "ratio",
  },
};
export const LOAD: Attributes = { required: ["bus"], numbers: { p_set: "power", sign: "other" } };
const WEATHER = /wind|solar|\bpv\b|\bror\b|run.of.river/i;
const FUEL = /coal|lignite|gas|[co]cgt|oil|nuclear|biomass|waste|diesel/i;

export function addLoads(loads: Component[], network: Network): void {
  for (const load of loads) {
    const bus = network.busOf(load, "bus");
    const sign = load.number("sign", -1);
    const demand = each(load.values("p_set", 0), (mw) => 0 - sign * mw);
    if (!load.isActive()) load.leaveOut("Loads that are not active");
    else if (bus) bus.demand = sum((bus.demand as Values | undefined) ?? 0, demand);
  }
}

/** Its least and most output in per unit. A piecewise cost allows none beyond its ends. */
function sharesOf(generator: Component, curve: Breakpoint[] | undefined): [Values, Values] {
  const [first, last] = [curve?.at(0)?.share ?? -Infinity, curve?.at(-1)?.share ?? Infinity];
  let least = each(generator.values("p_min_pu", 0), (share) => Math.max(first, share));
  if (generator.flag("committable")) {
    generator.assume(
      "There is no unit commitment, so a committable generator can run at any output from 0, with no cost of starting or standing by",
    );
    least = each(least, (share) => Math.min(0, share));
  }
  const given = each(generator.values("p_max_pu", 1), (share) => Math.min(last, share));
  const most = generator.rounded("p_max_pu", given, 0);
  return [generator.rounded("p_min_pu", least, -Infinity, most), most];
}

/** `size` is `sign` × `p_nom`, the power at the bus: a sign of -1 makes a consumer, and 0.001 counts in kW. */
function limitsOf(generator: Component, shares: Values[], size: number, sign: number): (Values | null)[] {
  const bounds = shares.map((values) => {
    if (Number.isFinite(size)) return each(values, (share) => size * share + 0);
    if (lowest(values) === 0 && highest(values) === 0) return 0;
    if (typeof values === "number") return null;
    throw generator.error("p_nom", "it is infinite, so a series cannot scale it.");
  });
  return sign > 0 ? bounds : bounds.reverse();
}

/** Both limits are the set point, in the levels that have one. */
function atSetPoints(generator: Component, limits: (Values | null)[], sign: number): (Values | null)[] {
  const points = generator.setPoints("p_set")?.map((mw) => mw && sign * mw);
  if (!points) return limits;
  const [least, most] = [limits[0] ?? -Infinity, limits[1] ?? Infinity];
  const isOutside = (mw: number, at: number): boolean =>
    Math.max(valueIn(least, at) - mw, mw - valueIn(most, at)) > SIZE_ROUNDING;
  if (points.some((mw, at) => mw !== undefined && isOutside(mw, at)))
    generator.assume("A p_set beyond a generator's limits holds, though PyPSA would find no solution");
  generator.folder.notes.read("A generator's p_set is both its min and its max", generator.name);
  return [least, most].map((limit) => {
    const values = points.map((mw, at) => mw ?? valueIn(limit, at));
    if (!values.every(Number.isFinite))
      throw generator.error("p_nom", "it is infinite, so p_set needs a value in every snapshot.");
    return lowest(values) === highest(values) ? values[0] + 0 : values;
  });
}

/** A carrier's emissions are per MWh of fuel, and a unit's per MWh of output. */
function emissionRateOf(generator: Component, { emissions }: Network): number {
  const ofFuel = emissions.get(generator.text("carrier"));
  if (ofFuel === undefined) return 0;
  const efficiencies = generator.values("efficiency", 1);
  if (lowest(efficiencies) <= 0) {
    generator.leaveOut("The emissions of generators whose efficiency is not above 0");
    return 0;
  }
  const rates = each(efficiencies, (efficiency) => ofFuel / efficiency);
  return steady(rates, "an emission rate", generator);
}

/** A breakpoint's cost prices the output between it and the one before. The total is 0 at the first. */
function piecewiseCosts(
  generator: Component,
  curve: Breakpoint[],
  { size, sign }: { size: number; sign: number },
): Pick<ThermalUnit, "costSteps" | "fixedCost"> & { cost: number } {
  if (!Number.isFinite(size) || size === 0)
    throw generator.error("p_nom", "a piecewise cost needs one that is finite and not 0.");
  const stretches = curve
    .slice(1)
    .map(({ share, value }, at) => ({
      mw: Math.abs(size) * (share - curve[at].share),
      cost: value / sign + 0,
    }))
    .filter(({ mw }) => mw > 0);
  if (sign < 0) stretches.reverse();
  if (stretches.some(({ cost }, at) => at > 0 && cost < stretches[at - 1].cost))
    generator.assume(
      "A piecewise cost that falls is replaced by its convex envelope, which costs the same at full output and less below it",
    );
  const start = size * curve[sign > 0 ? 0 : curve.length - 1].share;
  const atStart = sign > 0 ? 0 : stretches.reduce((total, { mw, cost }) => total - mw * cost, 0);
  const costs = convexCosts(stretches, start);
  const fixedCost = atStart - costs.cost * start;
  return { ...costs, ...(fixedCost !== 0 && { fixedCost }) };
}

export function readGenerators(
  generators: Component[],
  network: Network,
): { thermal: ThermalUnit[]; renewables: RenewableUnit[] } {
  const thermal: ThermalUnit[] = [];
  const renewables: RenewableUnit[] = [];
  for (const generator of generators) {
    const bus = network.busOf(generator, "bus");
    if (!bus) continue;
    const sign = generator.number("sign", 1);
    if (sign === 0) throw generator.error("sign", "it cannot be 0.");
    const size = sign * generator.nominal("p_nom");
    const curve = generator.curve("marginal_cost");
    const limits = limitsOf(generator, sharesOf(generator, curve), size, sign);
    const [min, max] = atSetPoints(generator, limits, sign);
    const quadratics = generator.values("marginal_cost_quadratic", 0);
    const quadraticCost = steady(quadratics, "a quadratic cost", generator) / sign ** 2;
    const technology = generator.text("carrier");
    const unit = {
      ...network.equipment(generator, "generator"),
      bus: bus.id,
      ...(technology && { technology }),
      cost: each(generator.values("marginal_cost", 0), (cost) => cost / sign + 0),
      ...nameplateFor(max, size),
    };
    const emissionRate = emissionRateOf(generator, network) / sign;
    const burnsFuel = FUEL.test(technology) || emissionRate !== 0;
    const followsWeather = WEATHER.test(technology) || (Array.isArray(limits[1]) && !burnsFuel);
    if (followsWeather && max !== null && min === 0 && quadraticCost === 0 && !curve && lowest(max) >= 0) {
      if (emissionRate !== 0) generator.leaveOut("The emissions of wind, sun and run of river");
      renewables.push({ ...unit, max });
    } else
      thermal.push({
        ...unit,
        max,
        ...(min !== 0 && { min }),
        ...(quadraticCost !== 0 && { quadraticCost }),
        ...(emissionRate !== 0 && { emissionRate }),
        ...(curve && piecewiseCosts(generator, curve, { size, sign })),
      });
  }
  return { thermal, renewables };
}
