import { UNIT_TABLES } from "../../study/catalogue.ts";
import {
  idText,
  maintenanceOf,
  rowsInEffect,
  rowsOf,
  scopeLevels,
  valueInLevel,
  type Row,
  type ScopeLevel,
} from "../../study/edits/index.ts";
import { sumOfSeries, systemDemand } from "../../study/edits/system-demand.ts";
import type { Study } from "../../study/types.ts";

/** A period at its tightest level: the one with the least capacity to spare. All in MW. */
export interface Reserve {
  level: ScopeLevel;
  demand: number;
  /** Of the units and stores in service that are not in maintenance; infinite if one has no limit. */
  capacity: number;
  inMaintenance: number;
  /** The part of `capacity` that stores can keep up for as long as the level lasts. */
  ofStores: number;
}

/** MW that a store gives throughout a level, if it starts full. */
function lastingPower(study: Study, store: Row, { index, hours, periodRow }: ScopeLevel): number {
  const { energy, dischargeEfficiency = 1 } = store;
  const stretch = hours / Number(rowsOf(study, "periods")[periodRow].cycles ?? 1);
  const drawn = Number(energy) / stretch + (valueInLevel(study, store.inflow, index) ?? 0);
  return Math.min(valueInLevel(study, store.power, index) ?? 0, drawn * Number(dischargeEfficiency)) || 0;
}

/** The reserve of each period, by its row. Forced outages, losses and the network's limits are not counted. */
export function reserves(study: Study): (Reserve | undefined)[] {
  const units = UNIT_TABLES.flatMap((table) => rowsOf(study, table)).filter(
    (unit) => unit.inService !== false,
  );
  const stores = rowsInEffect(study, "storage")
    .filter((store) => store.inService !== false)
    .map((store) => ({ store, restsIn: new Set(maintenanceOf(store)) }));
  const demand = systemDemand(study);
  const installed = sumOfSeries(
    study,
    units.map((unit) => unit.max),
  );
  const unlimited = units.filter((unit) => unit.max === null).length;
  const periods = rowsOf(study, "periods");
  const resting = new Map(periods.map((period) => [idText(period.id), [] as unknown[]]));
  for (const unit of units)
    for (const period of new Set(maintenanceOf(unit))) resting.get(period)?.push(unit.max);

  const tightest = periods.map((): Reserve | undefined => undefined);
  const spare = periods.map(() => Infinity);
  for (const level of scopeLevels(study)) {
    const out = resting.get(level.periodId) ?? [];
    const unitsOut = out.reduce<number>((sum, max) => sum + (valueInLevel(study, max, level.index) ?? 0), 0);
    let [ofStores, inMaintenance] = [0, unitsOut];
    for (const { store, restsIn } of stores) {
      if (restsIn.has(level.periodId)) inMaintenance += lastingPower(study, store, level);
      else ofStores += lastingPower(study, store, level);
    }
    const limited = installed[level.index] - unitsOut + ofStores;
    if (limited - demand[level.index] >= spare[level.periodRow]) continue;
    spare[level.periodRow] = limited - demand[level.index];
    const capacity = unlimited > out.filter((max) => max === null).length ? Infinity : limited;
    tightest[level.periodRow] = { level, demand: demand[level.index], capacity, inMaintenance, ofStores };
  }
  return tightest;
}
