import fc from "fast-check";
import { between, randomStudy, sometimes, tens } from "./random-study.ts";

const efficiency = sometimes(between(0.6, 1), 2);

function storeAt(bus, levels) {
  const series = (min, max) =>
    fc.oneof(tens(min, max), fc.array(tens(min, max), { minLength: levels, maxLength: levels }));
  return fc
    .record({
      bus,
      power: series(0, 80),
      energy: tens(0, 300),
      chargePower: sometimes(series(0, 80), 3),
      chargeEfficiency: efficiency,
      dischargeEfficiency: efficiency,
      standingLoss: sometimes(between(0, 0.05), 3),
      cost: sometimes(between(0, 10), 3),
      inflow: sometimes(series(0, 40), 4),
      shares: sometimes(fc.tuple(fc.constantFrom(0, 0.5, 1), fc.constantFrom(0, 0.3, 1)), 2),
      maintenance: sometimes(fc.constantFrom(["p"], ["q"], ["p", "q"]), 5),
      inService: sometimes(fc.constant(false), 12),
    })
    .map(({ shares, ...store }) =>
      shares ? { ...store, initial: shares[0] * store.energy, final: shares[1] * store.energy } : store,
    );
}

/** A random network over one window of two periods, with stores of every kind and flexible hydro. */
export function randomWindow({ mostLevels = 4, ...shape } = {}) {
  const level = fc.record({ hours: fc.constantFrom(1, 1, 1, 0.25, 3, 20), demandScale: between(0.2, 1.4) });
  const levels = fc.array(level, { minLength: 1, maxLength: mostLevels, size: "max" });
  return fc
    .tuple(randomStudy(shape), levels, levels, fc.constantFrom(1, 1, 7))
    .chain(([study, p, q, cycles]) => {
      const period = (id, own) => ({
        id,
        cycles,
        continues: id === "q",
        levels: own.map(({ hours, demandScale }, index) => ({
          id: `l${index}`,
          hours: hours * cycles,
          demandScale,
        })),
      });
      const store = storeAt(fc.constantFrom(...study.buses.map(({ id }) => id)), p.length + q.length);
      return fc
        .tuple(
          fc.array(store, { minLength: 1, maxLength: 4 }),
          fc.boolean(),
          sometimes(fc.constant(["q"]), 4),
        )
        .map(([stores, flexible, maintenance]) =>
          JSON.parse(
            JSON.stringify({
              ...study,
              version: 2,
              periods: [period("p", p), period("q", q)],
              hydro: study.hydro.map((unit, index) => ({
                ...unit,
                flexible: flexible || index > 0,
                maintenance,
              })),
              storage: stores.map((row, index) => ({ id: `S${index}`, ...row })),
            }),
          ),
        );
    });
}
