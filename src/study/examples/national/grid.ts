import type { Circuit } from "../../types.ts";
import { distance, type Site } from "./country.ts";
import { busId } from "./fleet.ts";
import { plannedFlows, type Scenario, type System } from "./planning.ts";
import { leastFirst, roundTo } from "./random.ts";
import { planRoutes } from "./routes.ts";

const OUTAGE_RATE = 0.002;
const DOUBLE_CIRCUITS = 16;
const CONGESTED_CORRIDORS = 5;
/** A line is this much longer than the straight way. */
const DETOUR = 1.15;

/** Ohms per km, and the ratings that are built, in MW. */
const LINES = {
  400: { routes: 162, r: 0.037, x: 0.3, ratings: [1000, 1300, 1600, 2000, 2400] },
  220: { routes: 454, r: 0.081, x: 0.4, ratings: [300, 400, 520, 660, 800] },
};
const TRANSFORMER = { r: 0.0003, x: 0.02, ratings: [450, 600, 900, 1200, 1500] };

const WET_PEAK: Scenario = { demandScale: 1, hydro: 0.6 };
const SCENARIOS: Scenario[] = [
  WET_PEAK,
  { demandScale: 1, hydro: 0.3 },
  { demandScale: 1, hydro: 0.9 },
  { demandScale: 0.6, hydro: 0.2 },
];

function lines(sites: Site[], kv: 220 | 400): Circuit[] {
  const { routes, r, x } = LINES[kv];
  return planRoutes(sites, routes).map(([from, to], index) => {
    const perUnit = (DETOUR * distance(sites[from], sites[to]) * 100) / (kv * kv);
    const ends = { from: busId(sites[from], kv), to: busId(sites[to], kv) };
    return { id: `L${kv}-${index + 1}`, ...ends, r: roundTo(r * perUnit, 1e6), x: roundTo(x * perUnit, 1e6) };
  });
}

function isBackbone(circuit: Circuit): boolean {
  return circuit.id.startsWith("L400");
}

/** Doubles the busiest 400 kV routes. */
function reinforced(system: System): Circuit[] {
  const flows = plannedFlows(system, WET_PEAK);
  const busiest = leastFirst([...system.circuits.keys()], (row) =>
    isBackbone(system.circuits[row]) ? -Math.abs(flows[row]) : 0,
  ).slice(0, DOUBLE_CIRCUITS);
  return system.circuits.flatMap((circuit, row) =>
    busiest.includes(row) ? ["a", "b"].map((letter) => ({ ...circuit, id: circuit.id + letter })) : [circuit],
  );
}

/** Rates each circuit above its planned flows, but leaves a few single 400 kV lines short of margin. */
function rated(system: System): Circuit[] {
  const { circuits } = system;
  const flows = SCENARIOS.map((scenario) => plannedFlows(system, scenario));
  const singles = [...circuits.keys()].filter((row) => /^L400-\d+$/.test(circuits[row].id));
  const tight: number[] = [];
  const touches = (a: Circuit, b: Circuit): boolean =>
    [a.from, a.to].some((end) => end === b.from || end === b.to);
  for (const row of leastFirst(singles, (single) => -Math.abs(flows[0][single]))) {
    if (tight.length < CONGESTED_CORRIDORS && !tight.some((other) => touches(circuits[row], circuits[other])))
      tight.push(row);
  }
  return circuits.map((circuit, row) => {
    const { ratings } = circuit.id.startsWith("T") ? TRANSFORMER : LINES[isBackbone(circuit) ? 400 : 220];
    const needed = 1.5 * Math.max(...flows.map((scenario) => Math.abs(scenario[row])));
    const capacity = ratings.find((rating) => rating >= needed) ?? ratings.at(-1)!;
    const safe = 50 * Math.round((0.95 * Math.abs(flows[0][row])) / 50);
    return {
      ...circuit,
      capacity,
      ...(tight.includes(row) && { safeForward: safe, safeBackward: safe }),
      outageRate: OUTAGE_RATE,
    };
  });
}

export function buildGrid(sites: Site[], hubs: Site[], system: Omit<System, "circuits">): Circuit[] {
  const { r, x } = TRANSFORMER;
  const transformers = hubs.map((site, index) => ({
    id: `T-${index + 1}`,
    from: busId(site, 400),
    to: busId(site, 220),
    r,
    x,
  }));
  const circuits = [...lines(hubs, 400), ...transformers, ...lines(sites, 220)];
  return rated({ ...system, circuits: reinforced({ ...system, circuits }) });
}
