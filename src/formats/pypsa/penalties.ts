/** PyPSA neither sheds load nor dumps power, unless the network has generators that stand for that. */
import { DEFAULT_PENALTIES } from "../../study/defaults.ts";
import type { Bus, Penalties, RenewableUnit, ThermalUnit } from "../../study/types.ts";
import { highest, lowest, valueIn, type Values } from "./component.ts";
import type { Network } from "./network.ts";

const SHEDDING = /load.?shed|shedding|unserved|lost.?load|not.?served|(?<![a-z])(?:shed|voll)(?![a-z])/i;
/** Enough for the solver to shed a bus's own demand first, and too little to show in a total. */
const BEYOND_DEMAND = 1 + 1e-5;
/** Congestion can lift a price well above the dearest unit's cost. */
const ABOVE_DEAREST = 10;

function shedsAllDemand(unit: ThermalUnit, bus: Bus, levels: number[]): boolean {
  const { id, technology = "", max, min, quadraticCost, costSteps, inService } = unit;
  const demand = (bus.demand as Values | undefined) ?? 0;
  return (
    (technology.toLowerCase() === "load" || SHEDDING.test(`${technology} ${id}`)) &&
    [min, quadraticCost, costSteps, inService].every((field) => field === undefined) &&
    highest(demand) > 0 &&
    (max === null || levels.every((_, at) => valueIn(max as Values, at) >= valueIn(demand, at)))
  );
}

/** Makes what a generator of load shedding supplies count as unserved power, as far as it is the bus's demand. */
export function priceLoadShedding(thermal: ThermalUnit[], { buses, folder }: Network): void {
  for (const unit of thermal) {
    const [bus, cost] = [buses.get(unit.bus), unit.cost as Values];
    const price = lowest(cost);
    if (!bus || price <= 0 || price !== highest(cost) || !shedsAllDemand(unit, bus, folder.hours)) continue;
    bus.unservedCost = Math.min(price, bus.unservedCost ?? Infinity);
    unit.cost = Number((price * BEYOND_DEMAND).toPrecision(14));
    folder.notes.assume(
      "A generator of load shedding sets the price of unserved power at its bus. It stays, 0.001 % dearer, since PyPSA lets it supply more than that bus's demand",
      unit.id,
    );
  }
}

/** Penalties that undercut none of the network's own units. Undefined where the defaults do not. */
export function penaltiesAbove(units: (ThermalUnit | RenewableUnit)[]): Partial<Penalties> | undefined {
  const costs = units.flatMap((unit) => {
    const { cost = 0, costSteps = [], inService = true } = unit as Partial<ThermalUnit>;
    const own = [lowest(cost as Values), highest(cost as Values), ...costSteps.map((step) => step.cost)];
    return inService ? own : [];
  });
  const [least, most] = [lowest([0, ...costs]), highest([0, ...costs])];
  if (most < DEFAULT_PENALTIES.unserved && -least < DEFAULT_PENALTIES.excess) return undefined;
  const penalty = Number((ABOVE_DEAREST * Math.max(most, -least)).toPrecision(2));
  return { unserved: penalty, excess: penalty };
}
