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
