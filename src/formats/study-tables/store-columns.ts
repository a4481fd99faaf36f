/** Other ways in which a table gives a store's size and losses. */
import { unitNamed } from "../../study/cells/units.ts";
import { tidy } from "../../study/edits/series.ts";
import { isNumber, type Row as Fields } from "../../study/values.ts";
import type { ColumnSpec } from "../tables/header.ts";
import type { InputTable } from "../tables/input-table.ts";
import type { Row } from "../tables/rows.ts";

export const STORE_COLUMNS: ColumnSpec[] = [
  { key: "capacity", measure: "power" },
  { key: "duration", names: ["hours", "max hours", "storage hours"], measure: "time" },
  { key: "efficiency", names: ["round trip efficiency", "round trip", "rte"], measure: "ratio" },
];

/** A store's `capacity` is what its unit says, or else whichever of its two sizes the table lacks. */
export function placeStoreCapacity(table: InputTable): void {
  const column = table.column("capacity");
  if (!column) return;
  const unit = unitNamed(column.unitText ?? "");
  const lacksEnergy = !table.has("energy") && !table.has("duration");
  const isEnergy = unit ? unit.measures.includes("stored") : table.has("power") && lacksEnergy;
  const key = isEnergy ? "energy" : table.has("power") ? "nameplate" : "power";
  table.release("capacity");
  if (table.has(key)) return;
  table.assign(column, { key, measure: isEnergy ? "stored" : "power" });
  if (!unit)
    table.reading.notes.assume(`A store's capacity with no unit is taken as its ${key}`, table.label);
}

/** Fills in what the row's `duration` and round-trip `efficiency` imply. `known` is the store as it was. */
export function deriveStoreFields(table: InputTable, row: Row, values: Fields, known: Fields = {}): void {
  const { notes } = table.reading;
  const [hours, roundTrip] = ["duration", "efficiency"].map((key) => table.number(row, key));
  if (hours !== undefined && values.energy === undefined) {
    const power = values.power ?? known.power;
    if (!isNumber(power))
      throw table.error(
        row,
        "duration",
        "a duration needs a power that is one number. Give the energy instead.",
      );
    values.energy = tidy(power * table.finite(row, "duration"));
    notes.read("A store's energy is its power times its duration", table.label);
  } else if (hours !== undefined)
    notes.leaveOut("The duration of a store whose energy is given", table.label);
  if (roundTrip === undefined) return;
  if (values.chargeEfficiency !== undefined || values.dischargeEfficiency !== undefined)
    return notes.leaveOut("The round-trip efficiency of a store that has one for a direction", table.label);
  if (roundTrip <= 0 || roundTrip > 1)
    throw table.error(
      row,
      "efficiency",
      `${roundTrip} is not above 0 and at most 1. Write 85 % as 0.85 or 85%.`,
    );
  values.chargeEfficiency = values.dischargeEfficiency = tidy(Math.sqrt(roundTrip));
  notes.assume(
    "A store's efficiency is for the round trip, and each direction has its square root",
    table.label,
  );
}
