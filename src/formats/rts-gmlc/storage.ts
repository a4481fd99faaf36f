/** `gen.csv` gives a store's power, and `storage.csv` its energy. */
import type { Store } from "../../study/types.ts";
import type { ColumnSpec } from "../tables/header.ts";
import type { InputTable } from "../tables/input-table.ts";
import type { Row } from "../tables/rows.ts";

const MWH_IN_A_GWH = 1000;
const [VOLUME, INITIAL] = ["Max Volume GWh", "Initial Volume GWh"];
const [PUMP, ROUND_TRIP] = ["Pump Load MW", "Storage Roundtrip Efficiency"];

export const RESERVOIR_COLUMNS: ColumnSpec[] = [
  ...["GEN UID", "Storage"].map((key) => ({ key, required: true })),
  { key: "position" },
  ...[VOLUME, INITIAL].map((key): ColumnSpec => ({ key, measure: "other" })),
];
export const BATTERY_COLUMNS: ColumnSpec[] = [
  { key: PUMP, measure: "power" },
  { key: ROUND_TRIP, measure: "other" },
];

type Volumes = Pick<Store, "energy" | "initial">;

export class Reservoirs {
  private readonly table?: InputTable;
  private readonly rows = new Map<string, Row[]>();
  private readonly taken = new Set<string>();

  constructor(table?: InputTable) {
    this.table = table;
    for (const row of table?.rows ?? []) {
      const unit = table!.raw(row, "GEN UID");
      this.rows.set(unit, [...(this.rows.get(unit) ?? []), row]);
    }
  }

  namesOf(unit: string): string[] | undefined {
    return this.rows.get(unit)?.map((row) => this.table!.raw(row, "Storage"));
  }

  /** Of the unit's head reservoir. Undefined where it has none with a volume. */
  take(unit: string): Volumes | undefined {
    const { table } = this;
    const [head, ...others] = (this.rows.get(unit) ?? []).filter(
      (row) => table!.raw(row, "position").toLowerCase() !== "tail",
    );
    if (!table || !head || table.number(head, VOLUME) === undefined) return undefined;
    this.taken.add(unit);
    const { notes } = table.reading;
    for (const row of others)
      notes.leaveOut("A unit's reservoirs after its first", table.raw(row, "Storage"));
    notes.leaveOut(
      `The inflow limit, start energy and tail reservoir that ${table.label} gives a store`,
      unit,
    );
    const mwh = (key: string): number => Number((MWH_IN_A_GWH * table.finite(head, key)).toPrecision(15));
    return {
      energy: mwh(VOLUME),
      ...(table.number(head, INITIAL) !== undefined && { initial: mwh(INITIAL) }),
    };
  }

  /** Call it last. */
  noteUntaken(): void {
    for (const unit of this.rows.keys()) {
      for (const name of this.taken.has(unit) ? [] : this.namesOf(unit)!)
        this.table!.reading.notes.leaveOut(`The reservoirs and other storage of ${this.table!.label}`, name);
    }
  }
}

/** How a battery or a pumped plant of this power charges. */
export function chargingOf(
  table: InputTable,
  row: Row,
  power: number,
): Pick<Store, "chargePower" | "chargeEfficiency" | "dischargeEfficiency"> {
  const { notes } = table.reading;
  const id = table.text(row, "GEN UID");
  const chargePower = table.finite(row, PUMP, power);
  const given = table.finite(row, ROUND_TRIP, 0);
  if (given < 0 || given > 100) throw table.error(row, ROUND_TRIP, "it is a percentage, from 0 to 100.");
  if (given === 0) notes.assume(`A store with no ${ROUND_TRIP} loses nothing`, id);
  else notes.assume("A store loses as much in charging as in discharging", id);
  if (given > 0 && given <= 1)
    notes.assume(`A ${ROUND_TRIP} of at most 1 is a fraction, not a percentage`, id);
  const efficiency = Math.sqrt(given > 1 ? given / 100 : given || 1);
  return {
    ...(chargePower !== power && { chargePower }),
    ...(efficiency !== 1 && { chargeEfficiency: efficiency, dischargeEfficiency: efficiency }),
  };
}
