/** Finds the buses that are there only to put a store behind links. Each becomes part of its store. */
import { group as groupBy } from "d3";
import type { Bus } from "../../study/types.ts";
import { highest, lowest, type Component } from "./component.ts";
import { FURTHER_BUSES } from "./links.ts";
import type { Network } from "./network.ts";

interface Path {
  link: Component;
  flows: "forward" | "backward";
  /** The link's bus0 is the store's. */
  startsAtStore: boolean;
}

export interface StoreBus {
  /** Where the links lead. */
  grid: Bus;
  charging?: Path;
  discharging?: Path;
  /** They are its inflow. */
  generators: Component[];
  /** All that the store now stands for. */
  parts: Component[];
}

export type Components = Record<"stores" | "links" | "generators" | "loads" | "storageUnits", Component[]>;

function pathsOf(link: Component, startsAtStore: boolean): Path[] {
  const open = {
    forward: highest(link.values("p_max_pu", 1)) > 0,
    backward: lowest(link.values("p_min_pu", 0)) < 0,
  };
  return (["forward", "backward"] as const).flatMap((flows) =>
    open[flows] ? { link, flows, startsAtStore } : [],
  );
}

/** Like inflow, it is free and can be spilled. */
function isInflow(generator: Component): boolean {
  return (
    Number.isFinite(generator.nominal("p_nom")) &&
    generator.number("sign", 1) > 0 &&
    lowest(generator.values("p_max_pu", 1)) >= 0 &&
    !generator.setPoints("p_set") &&
    ["marginal_cost", "marginal_cost_quadratic", "p_min_pu"].every((attribute) =>
      [generator.values(attribute, 0)].flat().every((value) => value === 0),
    )
  );
}

function storeBus(
  name: string,
  links: Component[],
  generators: Component[],
  network: Network,
): StoreBus | undefined {
  const ends = links.flatMap((link) => ["bus0", "bus1"].map((end) => network.busName(link, end)));
  const [other, ...more] = new Set(ends.filter((end) => end !== name));
  const grid = network.buses.get(other);
  if (!grid || more.length > 0 || links.some((link) => FURTHER_BUSES.some((key) => link.text(key))))
    return undefined;
  const paths = links.flatMap((link) => pathsOf(link, network.busName(link, "bus0") === name));
  const [into, out] = [false, true].map((leaves) =>
    paths.filter(({ flows, startsAtStore }) => (startsAtStore === (flows === "forward")) === leaves),
  );
  if (into.length > 1 || out.length > 1 || !generators.every(isInflow)) return undefined;
  // A bus of electricity may be a place of its own, unless it has just a charger and a discharger.
  if (network.buses.has(name) && (links.length !== 2 || generators.length > 0)) return undefined;
  return { grid, charging: into.at(0), discharging: out.at(0), generators, parts: [...links, ...generators] };
}

/** By store. The network loses those buses. */
export function takeStoreBuses(all: Components, network: Network): Map<Component, StoreBus> {
  const byBus = (components: Component[], end = "bus"): Map<string, Component[]> =>
    groupBy(components, (component) => network.busName(component, end));
  const [generators, others] = [byBus(all.generators), byBus([...all.loads, ...all.storageUnits])];
  const [starting, ending] = [byBus(all.links, "bus0"), byBus(all.links, "bus1")];
  const tapped = new Set(all.links.flatMap((link) => FURTHER_BUSES.map((key) => link.text(key))));
  const found = new Map<Component, StoreBus>();
  for (const [name, [store, ...more]] of byBus(all.stores)) {
    if (more.length > 0 || others.has(name) || tapped.has(name) || network.wired.has(name)) continue;
    const links = [...(starting.get(name) ?? []), ...(ending.get(name) ?? [])];
    const isGrid = [...found.values()].some(({ grid }) => grid.id === name);
    const own = isGrid ? undefined : storeBus(name, links, generators.get(name) ?? [], network);
    if (!own) continue;
    found.set(store, own);
    network.remove(name);
    network.folder.notes.read(
      "A store behind links takes their power, efficiency and cost, and stands at the bus that they lead to",
      store.name,
    );
  }
  return found;
}
