// The planned pass of the bundled day, as PyPSA's components. It covers the fields that this study uses.
import { source } from "../source.js";

/** PyPSA takes ohms; at its default of 1 kV, those are per unit on 1 MVA. */
const perMva = (perUnit, { baseMva = source.DEFAULT_BASE_MVA }) => perUnit / baseMva;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Rows by component, in which a list has a value for each hour, and the circuits' soft margins. */
export function pypsaNetwork(study) {
  const [period] = study.periods;
  const penalties = source.penaltiesOf(study);
  const hourly = (series = 0) =>
    period.levels.map((_, level) => source.seriesValue(series, level, study.profiles));
  const working = (rows) => rows.filter(({ maintenance = [] }) => !maintenance.includes(period.id));
  const parts = { Bus: [], Load: [], Generator: [], Link: [], Line: [], StorageUnit: [] };

  /** With a nominal power of 1 MW, the bounds per unit are in MW. */
  const between = (low, high) => ({ p_nom: 1, p_min_pu: hourly(low), p_max_pu: hourly(high) });
  const offer = (name, bus, low, high, cost, energy) =>
    parts.Generator.push({ name, bus, ...between(low, high), marginal_cost: cost, e_sum_max: energy });
  const allowExcess = ({ id, bus, min }) => min > 0 && offer(`${id} excess`, bus, -min, 0, -penalties.excess);

  for (const { id, demand } of study.buses) {
    parts.Bus.push({ name: id });
    if (!demand) continue;
    const load = hourly(demand).map((value, level) => value * period.levels[level].demandScale);
    parts.Load.push({ name: id, bus: id, p_set: load });
    offer(`${id} unserved`, id, 0, load, penalties.unserved);
  }
  for (const unit of working(study.thermal)) {
    offer(unit.id, unit.bus, unit.min, unit.max, unit.cost + source.carbonCostOf(study, unit));
    allowExcess(unit);
  }
  for (const { id, bus, max, cost = 0 } of working(study.renewables)) offer(id, bus, 0, max, cost);
  for (const unit of working(study.hydro)) {
    const { id, bus, min = 0, max, waterValue } = unit;
    const reference = hourly(unit.reference).map((value) =>
      Math.min(max, Math.max(min, period.hydrology.mode * value)),
    );
    allowExcess(unit);
    if (unit.flexible) {
      // The free water and the extra share one turbine.
      const dam = `${id} dam`;
      parts.Bus.push({ name: dam });
      parts.Link.push({ name: id, bus0: dam, bus1: bus, ...between(min, max) });
      offer(id, dam, 0, max, 0, sum(reference));
      offer(`${id} extra`, dam, 0, max, waterValue);
    } else {
      const room = reference.map((value) => max - value);
      offer(id, bus, min, reference, 0);
      offer(`${id} extra`, bus, 0, room, waterValue);
    }
  }
  for (const store of working(study.storage))
    parts.StorageUnit.push({
      name: store.id,
      bus: store.bus,
      p_nom: store.power,
      p_min_pu: -(store.chargePower ?? store.power) / store.power,
      max_hours: store.energy / store.power,
      efficiency_store: store.chargeEfficiency,
      efficiency_dispatch: store.dischargeEfficiency,
      standing_loss: store.standingLoss ?? 0,
      marginal_cost: store.cost ?? 0,
      cyclic_state_of_charge: true,
    });
  const circuits = working(study.circuits);
  for (const { id, from, to, r, x, capacity } of circuits)
    parts.Line.push({
      name: id,
      bus0: from,
      bus1: to,
      r: perMva(r, study),
      x: perMva(x, study),
      s_nom: capacity,
    });
  const margins = circuits
    .filter(({ safeForward }) => safeForward !== undefined)
    .map(({ id, safeForward, safeBackward }) => ({ name: id, forward: safeForward, backward: safeBackward }));
  return { hours: period.levels.length, parts, margins, overloadCost: penalties.overload };
}
