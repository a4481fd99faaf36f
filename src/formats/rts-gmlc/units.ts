import { sum } from "d3";
import type { HydroUnit, RenewableUnit, Store, ThermalUnit } from "../../study/types.ts";
import { convexCosts, type Stretch } from "../cost-curve.ts";
import { nameplateFor } from "../nameplate.ts";
import type { ColumnSpec } from "../tables/header.ts";
import type { Row } from "../tables/rows.ts";
import type { InputTable } from "../tables/input-table.ts";
import { repairOf } from "./outages.ts";
import type { DayAhead } from "./series.ts";
import { BATTERY_COLUMNS, chargingOf, type Reservoirs } from "./storage.ts";

/** As many as Prescient reads. */
const POINTS = Array.from({ length: 50 }, (_, point) => point);
const heatRate = (point: number): string => (point === 0 ? "HR_avg_0" : `HR_incr_${point}`);

const CO2 = "Emissions CO2 Lbs/MMBTU";
const TONNES_IN_A_POUND = 0.45359237e-3;

export const UNIT_COLUMNS: ColumnSpec[] = [
  ...["GEN UID", "Bus ID", "Unit Type"].map((key) => ({ key, required: true })),
  { key: "Category" },
  { key: "Fuel" },
  { key: "PMax MW", names: ["PMax"], measure: "power", required: true },
  { key: "PMin MW", names: ["PMin"], measure: "power" },
  { key: "FOR", measure: "ratio" },
  { key: "MTTR Hr", measure: "time" },
  { key: CO2, measure: "other" },
  ...BATTERY_COLUMNS,
  { key: "Fuel Price $/MMBTU", measure: "other", required: true },
  { key: "VOM", measure: "price" },
  ...POINTS.map((point): ColumnSpec => ({
    key: `Output_pct_${point}`,
    measure: "ratio",
    required: point === 0,
  })),
  ...POINTS.map((point): ColumnSpec => ({ key: heatRate(point), measure: "other", required: point === 0 })),
];

export interface Units {
  thermal: ThermalUnit[];
  hydro: HydroUnit[];
  renewables: RenewableUnit[];
  storage: Store[];
}

/** `heat` is in BTU per kWh. */
type HeatStretch = Stretch & { heat: number };

/** The heat-rate curve as stretches of output, each with its cost per MWh. The first starts at 0. */
function costCurve(table: InputTable, row: Row, max: number): HeatStretch[] {
  const stretches = [];
  let reached = 0;
  for (const point of POINTS) {
    const output = (table.number(row, `Output_pct_${point}`) ?? 0) * max;
    if (output > max * 1.001)
      throw table.error(row, `Output_pct_${point}`, "it is a fraction of PMax MW, and cannot be above 1.");
    if (output <= reached) continue;
    const fuelPrice = table.finite(row, "Fuel Price $/MMBTU");
    const heat = table.finite(row, heatRate(point));
    const cost = (heat * fuelPrice) / 1000 + table.finite(row, "VOM", 0);
    stretches.push({ mw: output - reached, cost, heat });
    reached = output;
  }
  return stretches;
}

/** A unit has one rate, so it is that of full output. */
function emissionsOf(
  table: InputTable,
  row: Row,
  stretches: HeatStretch[],
): Pick<ThermalUnit, "emissionRate"> {
  const { notes } = table.reading;
  // Other pollutants' columns say so where the rate is not known.
  if (/^unit.specific$/i.test(table.raw(row, CO2))) {
    notes.leaveOut("Emissions that are given as unit-specific", table.text(row, "GEN UID"));
    return {};
  }
  const pounds = table.finite(row, CO2, 0);
  if (pounds === 0) return {};
  notes.assume("A unit emits as much CO₂ for each MWh as it does at full output");
  const heat = sum(stretches, ({ mw, heat }) => mw * heat) / sum(stretches, ({ mw }) => mw);
  return { emissionRate: (pounds * TONNES_IN_A_POUND * heat) / 1000 };
}

/** A unit is dearer per MWh at its minimum than above it, so its curve is seldom convex. */
function thermalCosts(
  table: InputTable,
  row: Row,
  max: number,
): Pick<ThermalUnit, "cost" | "costSteps" | "emissionRate"> {
  const stretches = costCurve(table, row, max);
  if (stretches.length > 0) return { ...convexCosts(stretches), ...emissionsOf(table, row, stretches) };
  if (max > 0)
    table.reading.notes.assume(
      "A thermal unit with no heat-rate curve costs only its VOM",
      table.text(row, "GEN UID"),
    );
  return { cost: table.finite(row, "VOM", 0) };
}

/** A unit with a series may leave PMax MW blank, or at 0. */
function ratingOf(table: InputTable, row: Row, offer?: number[]): number {
  if (!offer || table.number(row, "PMax MW")) return table.finite(row, "PMax MW");
  table.reading.notes.assume(
    "Where PMax MW is blank or 0, the peak of the unit's series stands for it",
    table.text(row, "GEN UID"),
  );
  return offer.reduce((peak, mw) => Math.max(peak, mw), 0);
}

/** What every kind of unit has. */
function unitOf(table: InputTable, row: Row): Pick<Store, "id" | "bus" | "outageRate" | "repairHours"> {
  const outageRate = table.finite(row, "FOR", 0);
  return {
    id: table.requiredText(row, "GEN UID"),
    bus: table.requiredText(row, "Bus ID"),
    ...(outageRate !== 0 && { outageRate }),
    ...repairOf(outageRate, table.number(row, "MTTR Hr")),
  };
}

function storeOf(table: InputTable, row: Row, technology: string, power: number): Omit<Store, "energy"> {
  const cost = table.finite(row, "VOM", 0);
  return { ...unitOf(table, row), technology, power, ...(cost !== 0 && { cost }) };
}

export function readUnits(table: InputTable, series: DayAhead | undefined, reservoirs: Reservoirs): Units {
  const { notes, options } = table.reading;
  const withStorage = options.storage !== false;
  const units: Units = { thermal: [], hydro: [], renewables: [], storage: [] };
  for (const row of table.rows) {
    const id = table.requiredText(row, "GEN UID");
    const type = table.requiredText(row, "Unit Type").toUpperCase();
    const isStorage = type === "STORAGE" || table.raw(row, "Fuel").toUpperCase() === "STORAGE";
    const battery = withStorage && isStorage ? reservoirs.take(id) : undefined;
    if (isStorage && !battery) {
      const why = withStorage ? "with no volume in storage.csv" : "since the system is read without storage";
      notes.leaveOut(`Storage units, ${why}`, id);
      continue;
    }
    if (type === "SYNC_COND") {
      notes.leaveOut("Synchronous condensers, which make no active power", id);
      continue;
    }
    const technology = table.text(row, "Category") ?? type;
    const inflow = (reservoirs.namesOf(id) ?? [id])
      .map((name) => series?.take("generator", "Natural_Inflow", name, id))
      .find(Boolean);
    const own = series?.take("generator", "PMax MW", id);
    const max = ratingOf(table, row, own ?? inflow);
    const volumes = battery ?? (withStorage && type === "CSP" && inflow ? reservoirs.take(id) : undefined);
    if (volumes) {
      if (!isStorage)
        notes.assume("A solar thermal plant is a store that only the sun fills, with no loss", id);
      units.storage.push({
        ...storeOf(table, row, technology, max),
        ...(own && { power: own, chargePower: max }),
        ...volumes,
        ...(isStorage ? chargingOf(table, row, max) : { chargePower: 0 }),
        ...(inflow && { inflow }),
      });
      continue;
    }
    if (inflow)
      notes.assume(
        "Without its storage, a solar thermal plant offers its inflow as it comes, up to its PMax",
        id,
      );
    const offer = own ?? inflow?.map((mw) => Math.min(mw, max));
    const unit = { ...unitOf(table, row), ...nameplateFor(offer ?? max, max) };
    const isHydro = type === "HYDRO" || type === "ROR";
    const isRenewable = ["PV", "RTPV", "WIND", "CSP"].includes(type);
    if (!offer && (isHydro || isRenewable))
      notes.assume("A hydro, wind or solar unit with no series offers its PMax in every hour", id);
    if (isHydro) units.hydro.push({ ...unit, reference: offer ?? max, max: offer ?? max, waterValue: 0 });
    else if (isRenewable)
      units.renewables.push({ ...unit, technology, max: offer ?? max, cost: table.finite(row, "VOM", 0) });
    else {
      const min = series?.take("generator", "PMin MW", id) ?? table.finite(row, "PMin MW", 0);
      units.thermal.push({ ...unit, technology, min, max: offer ?? max, ...thermalCosts(table, row, max) });
    }
  }
  return units;
}
