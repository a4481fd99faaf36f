import assert from "node:assert/strict";
import { sum } from "d3";
import { close } from "./price-identities.ts";

const at = (series, level) => (Array.isArray(series) ? series[level] : series);

/** Holds the levels of a study's one window to the equations that link them, from the printed results alone. */
export function assertReservoirs(study, results) {
  const { model = "cosine", suppress = "off" } = study.losses ?? {};
  const mayBurn = model === "none" || (["variables", "inequalities"].includes(model) && suppress === "off");
  const { cycles = 1 } = study.periods[0];
  let shortfall = 0;

  study.storage.forEach((store, index) => {
    const { chargeEfficiency: into = 1, dischargeEfficiency: out = 1, standingLoss = 0, initial } = store;
    const rows = results.map(({ storage }) => storage[index]);
    rows.forEach(({ available, charge, discharge, energy, spill, fictitiousLoss }, level) => {
      const stretch = results[level].hours / cycles;
      const inflow = at(store.inflow ?? 0, level);
      const before = level === 0 && initial !== undefined ? initial : rows.at(level - 1).energy;
      const within = (name, value, most) =>
        assert.ok(value >= -1e-6 && value <= most + 1e-6, `${name} of ${store.id} is ${value}`);
      within("charge", charge, available ? at(store.chargePower ?? store.power, level) : 0);
      within("discharge", discharge, available ? at(store.power, level) : 0);
      within("spill", spill, inflow);
      within("energy", energy, store.energy);
      const kept = available ? (1 - standingLoss) ** stretch : 1;
      close(
        `energy of ${store.id}`,
        energy,
        kept * before + stretch * (into * charge - discharge / out + inflow - spill),
        1e-4,
      );
      if (!available) close(`spill of ${store.id}`, spill, inflow, 0);
      const burnt = Math.min(charge, discharge / (into * out)) * (1 - into * out);
      close(`burning of ${store.id}`, fictitiousLoss, burnt, 1e-3);
      assert.ok(mayBurn || burnt < 1e-4, `${store.id} burns ${burnt} MW`);
    });
    if (initial !== undefined && store.inService !== false)
      shortfall += Math.max(0, (store.final ?? initial) - rows.at(-1).energy);
  });

  (study.hydro ?? []).forEach(({ id, flexible, min = 0, reference, max, waterValue }) => {
    if (!flexible) return;
    const rows = results
      .map(({ hours, units }) => ({ hours, ...units.find((unit) => unit.id === id) }))
      .filter(({ available }) => available);
    const water = sum(rows, ({ hours }) => hours * Math.max(min, Math.min(reference, max)));
    const energy = sum(rows, ({ hours, output }) => hours * output);
    close(
      `water of ${id}`,
      sum(rows, ({ hours, cost }) => hours * cost),
      waterValue * Math.max(0, energy - water),
      1e-3,
    );
    for (const { output, cost } of rows)
      close(`share of ${id}`, cost * energy, output * waterValue * Math.max(0, energy - water), 1e-3);
  });

  const penalty = 2 * (study.penalties?.unserved ?? 10_000) * cycles * shortfall;
  assert.ok(
    results.at(-1).hours * results.at(-1).totals.penaltyCost >= penalty - 0.1,
    "a shortfall is not paid for",
  );
}
