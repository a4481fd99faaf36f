import { readFileSync } from "node:fs";

const valley = readFileSync(new URL("../../src/study/examples/valley.ohm.json", import.meta.url), "utf8");

/** The valley as periods of so many hours each, with a battery, sun and a link. Its windows are days. */
export function hourlyValley(lengths = { first: 48, second: 24 }, changes = {}) {
  const levelsOf = (count) =>
    Array.from({ length: count }, (_, hour) => ({
      id: `h${hour + 1}`,
      hours: 1,
      demandScale: Math.round(80 - 30 * Math.cos((Math.PI * (hour - 6)) / 12) + (hour % 5)) / 100,
    }));
  const periods = Object.entries(lengths).map(([id, count]) => ({ id, levels: levelsOf(count) }));
  const sun = periods.flatMap(({ levels }) =>
    levels.map((_, hour) => Math.max(0, 1 - Math.abs((hour % 24) - 12) / 6)),
  );
  const { thermal, ...study } = JSON.parse(valley);
  return {
    ...study,
    version: 2,
    name: "Hourly valley",
    window: 24,
    buses: study.buses.map((bus) => (Array.isArray(bus.demand) ? { ...bus, demand: bus.demand[0] } : bus)),
    periods,
    profiles: { sun },
    thermal: thermal.map(({ maintenance, ...unit }) => unit),
    circuits: study.circuits.map(({ maintenance, ...circuit }) => circuit),
    hydro: [{ id: "River", bus: "Dam", reference: 100, max: 150, waterValue: 60 }],
    links: [{ id: "Cable", from: "Dam", to: "Cape", capacityForward: 15, lossRate: 0.03 }],
    renewables: [{ id: "Panels", bus: "Cape", max: { base: 260, profile: "sun" }, technology: "solar" }],
    storage: [{ id: "Battery", bus: "Cape", power: 30, energy: 120, chargeEfficiency: 0.9 }],
    ...changes,
  };
}
