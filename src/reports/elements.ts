import { EQUIPMENT_TABLES, rowsIn } from "../study/catalogue.ts";
import type { Bus, ElementRef, Interface, Study } from "../study/types.ts";

/** What results tell of a circuit, link or unit besides its numbers. */
export interface EquipmentFacts {
  ref: ElementRef;
  name?: string;
  from?: string;
  to?: string;
  bus?: string;
  technology?: string;
  inService?: boolean;
  maintenance?: string[];
}

export interface Elements {
  buses: Map<string, Bus>;
  equipment: Map<string, EquipmentFacts>;
}

/** A study of version 1 has none. */
export function interfacesOf({ version, interfaces = [] }: Study): Interface[] {
  return version > 1 ? interfaces : [];
}

/** The elements of some studies by id; where they share an id, the later study's. */
export function elementsOf(...studies: Study[]): Elements {
  const buses = new Map(studies.flatMap((study) => study.buses.map((bus) => [bus.id, bus] as const)));
  const equipment = new Map<string, EquipmentFacts>();
  for (const study of studies) {
    for (const table of EQUIPMENT_TABLES) {
      for (const row of rowsIn(study, [table])) equipment.set(row.id, { ...row, ref: { table, id: row.id } });
    }
  }
  return { buses, equipment };
}
