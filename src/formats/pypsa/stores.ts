/** PyPSA's stores have an energy and no power. Links to a bus of their own give them one. */
import type { Bus, Store } from "../../study/types.ts";
import { each, highest, lowest, sum, valueIn, type Component, type Values } from "./component.ts";
import type { Attributes } from "./folder.ts";
import { steady } from "./limits.ts";
import { efficiencyOf } from "./links.ts";
import type { Network } from "./network.ts";
import { endsOf, mapEnds, powerOf, signOf, storeOf, type Direction, type Reservoir } from "./store.ts";
import type { StoreBus } from "./store-buses.ts";

const ENDS = { cyclic: "e_cyclic", initial: "e_initial", set: "e_set" };
export const STORE: Attributes = {
  required: ["bus"],
  text: [
    "carrier",
    "e_nom_extendable",
    ENDS.cyclic,
    `${ENDS.cyclic}_per_period`,
    `${ENDS.initial}_per_period`,
  ],
  numbers: {
    e_nom: "other",
    e_nom_opt: "other",
    e_min_pu: "ratio",
    e_max_pu: "ratio",
    sign: "other",
    marginal_cost: "price",
    standing_loss: "ratio",
    [ENDS.initial]: "other",
    [ENDS.set]: "other",
  },
};

const FREE: Direction = { power: Infinity, efficiency: 1, cost: 0 };
const CLOSED: Direction = { ...FREE, power: 0 };

/** A link's power and cost are those at its bus0, whichever way it flows. */
function directionOf(link: Component, flows: "forward" | "backward", startsAtStore: boolean): Direction {
  const way = flows === "forward" ? 1 : -1;
  const [most, least] = [link.values("p_max_pu", 1), link.values("p_min_pu", 0)];
  if (highest(least) > 0 || lowest(most) < 0) link.leaveOut("The least flow that a link must carry");
  if (link.curve("marginal_cost")) link.leaveOut("The piecewise cost of a store's link");
  const shares = each(way > 0 ? most : least, (share) => Math.max(0, way * share));
  const efficiency = efficiencyOf(link);
  const atBus = startsAtStore ? efficiency : 1;
  const cost = steady(link.values("marginal_cost", 0), "a store's marginal cost", link);
  return {
    power: powerOf(link.isActive() ? link.nominal("p_nom") * atBus : 0, shares),
    efficiency: efficiency ** way,
    cost: (way * cost) / atBus,
  };
}

function inflowOf(generators: Component[]): Values {
  return generators.reduce<Values>((total, generator) => {
    const size = generator.isActive() ? generator.number("sign", 1) * generator.nominal("p_nom") : 0;
    return sum(total, powerOf(size, generator.values("p_max_pu", 1)));
  }, 0);
}

/** The energy between `e_min_pu` and `e_max_pu` is all that a store can use, so it is counted from the first. */
function energyOf(store: Component, sign: number): Pick<Reservoir, "energy" | "ends"> {
  const size = store.nominal("e_nom");
  const [least, most] = [store.values("e_min_pu", 0), store.values("e_max_pu", 1)].map((shares) =>
    powerOf(size, shares),
  );
  const floor = lowest(least);
  if (!Number.isFinite(floor)) throw store.error("e_min_pu", "it must be 0 where e_nom is infinite.");
  if (floor !== 0)
    store.assume("A store's energy is counted from its e_min_pu, and what lies below has no standing loss");
  const ends = endsOf(store, ENDS);
  const last = store.folder.hours.length - 1;
  const isEndOnly = ends && [least].flat().every((mwh, at) => at === last || mwh === floor);
  if ((highest(least) > floor && !isEndOnly) || lowest(most) < highest(most))
    store.assume("Where e_min_pu or e_max_pu varies, its loosest value holds in every level");
  const above = (mwh: number): number => sign * (mwh - floor);
  return {
    energy: above(highest(most)),
    ends: mapEnds(ends && { ...ends, final: Math.max(ends.final, valueIn(least, last)) }, above),
  };
}

function reservoirOf(store: Component, bus: Bus, own?: StoreBus): Reservoir | undefined {
  const sign = signOf(store);
  if (!sign) return undefined;
  const [charge, discharge] = [own?.charging, own?.discharging].map((path) => {
    if (!own) return FREE;
    return path ? directionOf(path.link, path.flows, path.startsAtStore) : CLOSED;
  });
  // It is paid on the net power, so charging earns it.
  const cost = steady(store.values("marginal_cost", 0), "a store's marginal cost", store) / sign;
  return {
    bus,
    ...energyOf(store, sign),
    charge: { ...charge, cost: charge.cost - cost * charge.efficiency },
    discharge: { ...discharge, cost: discharge.cost + cost / discharge.efficiency },
    inflow: inflowOf(own?.generators ?? []),
  };
}

export function readStores(
  stores: Component[],
  storeBuses: Map<Component, StoreBus>,
  network: Network,
): Store[] {
  return stores.flatMap((store) => {
    const own = storeBuses.get(store);
    const bus = own?.grid ?? network.busOf(store, "bus");
    const reservoir = bus && reservoirOf(store, bus, own);
    return (reservoir && storeOf(reservoir, store, network)) ?? [];
  });
}
