/** A unit at A, at 10 per MWh, feeds the demand at B over the circuit L. Other tables add to or replace its own. */
export function twoBuses({ circuit = {}, demand = 100, thermal = [], ...rest } = {}) {
  return {
    format: "ohmbench-study",
    version: 1,
    buses: [{ id: "A" }, { id: "B", demand }],
    circuits: [{ id: "L", from: "A", to: "B", r: 0.01, x: 0.1, ...circuit }],
    thermal: [{ id: "G", bus: "A", max: 1000, cost: 10 }, ...thermal],
    periods: [{ id: "p", levels: [{ id: "l", hours: 1 }] }],
    ...rest,
  };
}

export function oneBus(demand, rest) {
  return { ...twoBuses(), buses: [{ id: "A", demand }], circuits: [], thermal: [], ...rest };
}

/** Its trade is far larger than the bound that the interior-point method puts on a unit without limits. */
export function needsHighs() {
  const trade = { id: "Export", bus: "B", min: null, max: 0, cost: 50, quadraticCost: 0.0001 };
  const thermal = [{ id: "G", bus: "A", max: null, cost: 10 }, trade];
  return { ...twoBuses(), thermal, losses: { model: "none" } };
}

/** Two days of three levels with wind, a battery, a flexible river and two weather years. */
export function withStorageAndYears() {
  const levels = () => ["night", "noon", "evening"].map((id) => ({ id, hours: 16 }));
  return twoBuses({
    version: 2,
    demand: { base: 100, profile: "load" },
    renewables: [{ id: "Wind", bus: "B", max: { base: 80, profile: "wind" } }],
    hydro: [{ id: "River", bus: "A", reference: 20, max: 60, waterValue: 40, flexible: true }],
    storage: [{ id: "Battery", bus: "B", power: 20, energy: 80, chargeEfficiency: 0.9 }],
    periods: [
      { id: "first", cycles: 2, levels: levels() },
      { id: "second", cycles: 2, continues: true, levels: levels() },
    ],
    profiles: { load: [0.6, 0.9, 1, 0.5, 0.8, 0.95], wind: [0.9, 0.2, 0.4, 0.7, 0.1, 0.3] },
    years: [
      { id: "calm", weight: 3, profiles: { wind: [0.1, 0, 0.2, 0.3, 0.05, 0.15] } },
      { id: "cold", profiles: { load: [0.7, 1, 1.2, 0.6, 0.9, 1.1], wind: [1, 0.5, 0.6, 0.8, 0.4, 0.25] } },
    ],
  });
}
