import type { Store } from "../../study/types.ts";
import { each, type Component } from "./component.ts";
import type { Attributes } from "./folder.ts";
import { DISPATCHED, steady } from "./limits.ts";
import type { Network } from "./network.ts";
import {
  endsOf,
  mapEnds,
  notNegative,
  powerOf,
  signOf,
  storeOf,
  type Direction,
  type Reservoir,
} from "./store.ts";

const ENDS = {
  cyclic: "cyclic_state_of_charge",
  initial: "state_of_charge_initial",
  set: "state_of_charge_set",
};
export const STORAGE_UNIT: Attributes = {
  required: ["bus"],
  text: [
    "carrier",
    "p_nom_extendable",
    ENDS.cyclic,
    `${ENDS.cyclic}_per_period`,
    `${ENDS.initial}_per_period`,
  ],
  numbers: {
    ...DISPATCHED,
    sign: "other",
    max_hours: "time",
    efficiency_store: "ratio",
    efficiency_dispatch: "ratio",
    standing_loss: "ratio",
    inflow: "power",
    [ENDS.initial]: "other",
    [ENDS.set]: "other",
  },
};

function reservoirOf(unit: Component, network: Network): Reservoir | undefined {
  const bus = network.busOf(unit, "bus");
  const sign = bus && signOf(unit);
  if (!bus || !sign) return undefined;
  const size = sign * unit.nominal("p_nom");
  const direction = (limit: string, share: number, efficiency: string, cost: number): Direction => {
    const shares = each(unit.values(limit, share), (value) => value * share + 0);
    const efficiencies = unit.rounded(efficiency, unit.values(efficiency, 1), 0, 1);
    return {
      power: powerOf(
        size,
        notNegative(unit, limit, shares, "The least power that a store must take or give"),
      ),
      efficiency: steady(efficiencies, "a store's efficiency", unit),
      cost,
    };
  };
  const cost = steady(unit.values("marginal_cost", 0), "a store's marginal cost", unit) / sign;
  const hours = unit.unbounded("max_hours", 1);
  const inflow = notNegative(unit, "inflow", unit.values("inflow", 0), "Inflow below 0");
  return {
    bus,
    energy: size && hours && size * hours,
    charge: direction("p_min_pu", -1, "efficiency_store", 0),
    discharge: direction("p_max_pu", 1, "efficiency_dispatch", cost),
    inflow: each(inflow, (mw) => sign * mw),
    ends: mapEnds(endsOf(unit, ENDS), (mwh) => sign * mwh),
  };
}

export function readStorageUnits(units: Component[], network: Network): Store[] {
  return units.flatMap((unit) => {
    const reservoir = reservoirOf(unit, network);
    return (reservoir && storeOf(reservoir, unit, network)) ?? [];
  });
}
