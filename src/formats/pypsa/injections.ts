/** Loads and generators. */
import type { RenewableUnit, ThermalUnit } from "../../study/types.ts";
import { each, highest, lowest, meanOf, type Component, type Values } from "./component.ts";
import type { Attributes } from "./folder.ts";
import type { Network } from "./network.ts";

const GENERATOR: Attributes = {
  required: ["bus"],
  text: ["carrier", "committable", "p_nom_extendable"],
  numbers: {
    p_nom: "power",
    p_nom_opt: "power",
    p_min_pu: "ratio",
    p_max_pu: "ratio",
    marginal_cost: "price",
    marginal_cost_quadratic: "quadratic",
    sign: "other",
  },
};

const WEATHER = /wind|solar|\bpv\b|\bror\b|run.of.river/i;
const FUEL = /coal|lignite|gas|[co]cgt|oil|nuclear|biomass|waste|diesel/i;

function sum(a: Values, b: Values): Values {
  if (typeof a === "number") return each(b, (value) => a + value);
  return a.map((value, at) => value + (typeof b === "number" ? b : b[at]));
}

export function addLoads(network: Network): void {
  for (const load of network.folder.components("loads", {
    required: ["bus"],
    numbers: { p_set: "power", sign: "other" },
  })) {
    const bus = network.busOf(load, "bus");
    const sign = load.number("sign", -1);
    const demand = each(load.values("p_set", 0), (mw) => 0 - sign * mw);
    if (!load.isActive()) network.folder.notes.leaveOut("Loads that are not active", load.name);
    else if (bus) bus.demand = sum((bus.demand as Values | undefined) ?? 0, demand);
  }
}

/** `sign` × PyPSA's dispatch is the power at the bus: -1 makes a consumer, and 0.001 counts in kW. */
function limitsOf(generator: Component, sign: number, network: Network): [Values | null, Values | null] {
  const nominal = generator.nominal("p_nom");
  const bound = (shares: Values): Values | null => {
    if (Number.isFinite(nominal)) return each(shares, (share) => sign * nominal * share + 0);
    if (lowest(shares) === 0 && highest(shares) === 0) return 0;
    if (typeof shares === "number") return null;
    throw generator.table.error(generator.row, "p_nom", "it is infinite, so a series cannot scale it.");
  };
  let least = generator.values("p_min_pu", 0);
  if (generator.flag("committable")) {
    network.folder.notes.assume(
      "There is no unit commitment, so a committable generator can run at any output from 0, with no cost of starting or standing by",
      generator.name,
    );
    least = each(least, (share) => Math.min(0, share));
  }
  const bounds: [Values | null, Values | null] = [bound(least), bound(generator.values("p_max_pu", 1))];
  return sign > 0 ? bounds : [bounds[1], bounds[0]];
}

export function readGenerators(network: Network): { thermal: ThermalUnit[]; renewables: RenewableUnit[] } {
  const { folder } = network;
  const thermal: ThermalUnit[] = [];
  const renewables: RenewableUnit[] = [];
  for (const generator of folder.components("generators", GENERATOR)) {
    const bus = network.busOf(generator, "bus");
    if (!bus) continue;
    const sign = generator.number("sign", 1);
    if (sign === 0) throw generator.table.error(generator.row, "sign", "it cannot be 0.");
    const [min, max] = limitsOf(generator, sign, network);
    const quadratics = generator.values("marginal_cost_quadratic", 0);
    if (lowest(quadratics) !== highest(quadratics))
      folder.notes.assume("Where a quadratic cost varies, its mean holds in every level", generator.name);
    const quadraticCost = meanOf(quadratics, network.hours) / sign ** 2;
    const technology = generator.text("carrier");
    const unit = {
      ...network.equipment(generator, "generator"),
      bus: bus.id,
      ...(technology && { technology }),
      cost: each(generator.values("marginal_cost", 0), (cost) => cost / sign + 0),
    };
    const followsWeather = WEATHER.test(technology) || (Array.isArray(max) && !FUEL.test(technology));
    if (followsWeather && max !== null && min === 0 && quadraticCost === 0 && lowest(max) >= 0)
      renewables.push({ ...unit, max });
    else
      thermal.push({
        ...unit,
        max,
        ...(min !== 0 && { min }),
        ...(quadraticCost !== 0 && { quadraticCost }),
      });
  }
  return { thermal, renewables };
}
