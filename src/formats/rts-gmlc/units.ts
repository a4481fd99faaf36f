import type { CostStep, Equipment, HydroUnit, RenewableUnit, ThermalUnit } from "../../study/types.ts";
import type { ColumnSpec } from "../tables/header.ts";
import type { Row } from "../tables/rows.ts";
import type { Table } from "../tables/table.ts";
import type { DayAhead } from "./series.ts";

const POINTS = Array.from({ length: 12 }, (_, point) => point);
const heatRate = (point: number): string => (point === 0 ? "HR_avg_0" : `HR_incr_${point}`);

export const UNIT_COLUMNS: ColumnSpec[] = [
  ...["GEN UID", "Bus ID", "Unit Type"].map((key) => ({ key, required: true })),
  { key: "Category" },
  { key: "PMax MW", names: ["PMax"], measure: "power", required: true },
  { key: "PMin MW", names: ["PMin"], measure: "power" },
  { key: "FOR", measure: "ratio" },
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
}

/** The heat-rate curve as stretches of output, each with its cost per MWh. The first starts at 0. */
function costCurve(table: Table, row: Row, max: number): { mw: number; cost: number }[] {
  const fuelPrice = table.finite(row, "Fuel Price $/MMBTU");
  const stretches = [];
  let reached = 0;
  for (const point of POINTS) {
    const output = (table.number(row, `Output_pct_${point}`) ?? 0) * max;
    if (output > max * 1.001)
      throw table.error(row, `Output_pct_${point}`, "it is a fraction of PMax MW, and cannot be above 1.");
    if (output <= reached) continue;
    const cost = (table.finite(row, heatRate(point)) * fuelPrice) / 1000 + table.finite(row, "VOM", 0);
    stretches.push({ mw: output - reached, cost });
    reached = output;
  }
  return stretches;
}

/**
 * A unit is dearer per MWh at its minimum than above it, and a study's costs must rise. Pooling each
 * stretch with a cheaper one after it gives the convex envelope, which is exact at no and at full output.
 */
function thermalCosts(table: Table, row: Row, max: number): { cost: number; costSteps?: CostStep[] } {
  const pooled: { mw: number; cost: number }[] = [];
  for (let stretch of costCurve(table, row, max)) {
    while (pooled.length && pooled[pooled.length - 1].cost >= stretch.cost) {
      const [before] = pooled.splice(-1);
      const mw = before.mw + stretch.mw;
      stretch = { mw, cost: (before.mw * before.cost + stretch.mw * stretch.cost) / mw };
    }
    pooled.push(stretch);
  }
  let above = 0;
  const costSteps = pooled.slice(1).map(({ cost }, at) => ({ above: (above += pooled[at].mw), cost }));
  return { cost: pooled[0]?.cost ?? table.finite(row, "VOM", 0), ...(costSteps.length > 0 && { costSteps }) };
}

/** `storages` gives the names of each generator's reservoirs. */
export function readUnits(
  table: Table,
  series: DayAhead | undefined,
  storages: Map<string, string[]>,
): Units {
  const { notes } = table.reading;
  const units: Units = { thermal: [], hydro: [], renewables: [] };
  for (const row of table.rows) {
    const id = table.requiredText(row, "GEN UID");
    const type = table.requiredText(row, "Unit Type").toUpperCase();
    const max = table.finite(row, "PMax MW");
    if (type === "STORAGE" || type === "SYNC_COND") {
      notes.leaveOut(
        type === "STORAGE"
          ? "Storage units, since storage needs a sequence of hours and levels are solved one by one"
          : "Synchronous condensers, which make no active power",
        id,
      );
      continue;
    }
    const outageRate = table.finite(row, "FOR", 0);
    const unit: Equipment & { bus: string } = {
      id,
      bus: table.requiredText(row, "Bus ID"),
      ...(outageRate !== 0 && { outageRate }),
    };
    const technology = table.text(row, "Category") ?? type;
    const inflow = (storages.get(id) ?? [id])
      .map((name) => series?.take("generator", "Natural_Inflow", name, id))
      .find(Boolean);
    if (inflow)
      notes.assume(
        "Without its storage, a solar thermal plant offers its inflow as it comes, up to its PMax",
        id,
      );
    const offer = series?.take("generator", "PMax MW", id) ?? inflow?.map((mw) => Math.min(mw, max));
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
