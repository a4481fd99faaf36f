import { exampleStudy } from "../../src/study/examples/index.ts";

export const valley = (changes = {}) => ({ ...exampleStudy("valley"), ...changes });

/** The valley with areas, a link and a wind farm, so that every kind of output has something in it. */
export function richValley(changes = {}) {
  const study = valley();
  return {
    ...study,
    buses: study.buses.map((bus, row) => ({ ...bus, area: row < 2 ? "Uplands" : "Coast" })),
    links: [{ id: "Cable", from: "Dam", to: "Cape", capacityForward: 15, lossRate: 0.03, outageRate: 0.1 }],
    renewables: [{ id: "Breeze", bus: "Cape", max: [10, 30, 5, 20], technology: "Wind", outageRate: 0.1 }],
    ...changes,
  };
}

export function valleyWithNewLine(changes = {}) {
  const study = valley(changes);
  const line = { id: "Port-City-2", from: "Port", to: "City", r: 0.004, x: 0.04, capacity: 300 };
  return { ...study, circuits: [line, ...study.circuits] };
}

/** Without Bypass, the phase shifter drives more through Return than its capacity, so the level has no solution. */
export function shifterStudy(outageRate = 0.3) {
  return {
    format: "ohmbench-study",
    version: 1,
    name: "Shifter",
    buses: [{ id: "West" }, { id: "East", demand: 50 }],
    circuits: [
      { id: "Shifter", from: "West", to: "East", r: 0, x: 0.1, capacity: 200, shiftDegrees: 10 },
      { id: "Return", from: "West", to: "East", r: 0, x: 0.1, capacity: 60 },
      { id: "Bypass", from: "West", to: "East", r: 0, x: 0.01, outageRate },
    ],
    thermal: [
      { id: "Cheap", bus: "West", max: 100, cost: 10, outageRate: 0.4 },
      { id: "Dear", bus: "West", max: 100, cost: 30 },
    ],
    periods: [{ id: "year", levels: [{ id: "all", hours: 10 }] }],
  };
}

/** The three-bus example with outages and binaries, so that its levels need HiGHS whatever the method. */
export function binaryStudy() {
  const study = exampleStudy("three-bus");
  return {
    ...study,
    thermal: [...study.thermal, { id: "G3", bus: "2", max: 50, cost: 55, outageRate: 0.1 }],
    hydro: [{ id: "H", bus: "2", reference: 10, max: 20, waterValue: 58 }],
    periods: [{ ...study.periods[0], hydrology: { low: 0.5, mode: 1, high: 1.5 } }],
    losses: { model: "mixed-binary" },
  };
}

/** A result without its one figure that may differ between two runs. */
export const timeless = ({ seconds, ...result }) => result;

/** So few states that, once they are solved, a sample costs microseconds. */
export function twoBuses(changes = {}) {
  return {
    format: "ohmbench-study",
    version: 1,
    name: "Two buses",
    buses: [{ id: "A" }, { id: "B", demand: 100 }],
    circuits: [{ id: "L", from: "A", to: "B", r: 0.01, x: 0.1, capacity: 150, outageRate: 0.02 }],
    thermal: [
      { id: "G", bus: "A", max: 200, cost: 20, outageRate: 0.1 },
      { id: "P", bus: "B", max: 80, cost: 70, outageRate: 0.1 },
    ],
    periods: [{ id: "year", levels: [{ id: "all", hours: 8760 }] }],
    ...changes,
  };
}

/** The valley with twins of its thermal units, so that most levels have many cheapest dispatches. */
export function tiedValley() {
  const study = valley();
  return { ...study, thermal: study.thermal.flatMap((unit) => [unit, { ...unit, id: `${unit.id} twin` }]) };
}

/** Five and four hours in windows of four, of which the second spans both periods. */
export function windowedStudy(changes = {}) {
  const period = (id, scales) => ({
    id,
    hydrology: { low: 0.5, mode: 1, high: 1.5 },
    levels: scales.map((demandScale, hour) => ({ id: `h${hour + 1}`, hours: 1, demandScale })),
  });
  const { circuits, thermal } = twoBuses();
  return twoBuses({
    version: 2,
    window: 4,
    circuits,
    thermal: thermal.map((unit) => ({ ...unit, repairHours: 2 })),
    hydro: [{ id: "River", bus: "A", reference: 10, max: 30, waterValue: 60, flexible: true }],
    storage: [{ id: "Battery", bus: "B", power: 20, energy: 40, chargeEfficiency: 0.9, outageRate: 0.2 }],
    periods: [
      period("Winter", [0.6, 0.9, 1.9, 1.7, 0.5]),
      { ...period("Spring", [0.7, 1.8, 1.6, 1]), continues: true },
    ],
    ...changes,
  });
}

/**
 * Twin circuits of 100 MW into a town that asks for 150 MW for 10 h, and then for 50 MW. Power costs 10 in the
 * west and 50 in the town, so security holds the import to 100 MW, at 2,000 an hour.
 */
export function twinCircuits(changes = {}) {
  const line = { from: "West", to: "Town", r: 0, x: 0.1, capacity: 120 };
  return {
    format: "ohmbench-study",
    version: 2,
    name: "Twin circuits",
    contingencies: "all",
    losses: { model: "none" },
    buses: [
      { id: "West", area: "West" },
      { id: "Town", area: "East", demand: [150, 50] },
    ],
    circuits: [
      { ...line, id: "Weak", capacity: 100 },
      { ...line, id: "Strong" },
    ],
    thermal: [
      { id: "Cheap", bus: "West", max: 300, cost: 10 },
      { id: "Local", bus: "Town", max: 200, cost: 50 },
    ],
    periods: [
      {
        id: "year",
        levels: [
          { id: "peak", hours: 10 },
          { id: "night", hours: 30 },
        ],
      },
    ],
    ...changes,
  };
}
