import { CATALOGUE } from "../../study/catalogue.ts";
import type { Elements, EquipmentFacts } from "../elements.ts";
import { text, type ColumnOf, type RowSubject } from "./table.ts";

interface Identified {
  id: string;
}

function technologyOf(unit: EquipmentFacts | undefined): string | undefined {
  return unit && ((unit.ref.table !== "hydro" && unit.technology) || CATALOGUE[unit.ref.table].kind);
}

export function busColumns({ buses }: Elements): ColumnOf<Identified>[] {
  return [
    text("Bus", ({ id }) => id),
    text("Name", ({ id }) => buses.get(id)?.name),
    text("Area", ({ id }) => buses.get(id)?.area),
  ];
}

export function branchColumns(noun: string, { equipment }: Elements): ColumnOf<Identified>[] {
  return [
    text(noun, ({ id }) => id),
    text("Name", ({ id }) => equipment.get(id)?.name),
    text("From", ({ id }) => equipment.get(id)?.from),
    text("To", ({ id }) => equipment.get(id)?.to),
  ];
}

export function unitColumns({ equipment }: Elements): ColumnOf<Identified>[] {
  return [
    text("Unit", ({ id }) => id),
    text("Name", ({ id }) => equipment.get(id)?.name),
    text("Bus", ({ id }) => equipment.get(id)?.bus),
    text("Technology", ({ id }) => technologyOf(equipment.get(id))),
  ];
}

export function storeColumns({ equipment }: Elements): ColumnOf<Identified>[] {
  return [
    text("Store", ({ id }) => id),
    text("Name", ({ id }) => equipment.get(id)?.name),
    text("Bus", ({ id }) => equipment.get(id)?.bus),
    text("Technology", ({ id }) => equipment.get(id)?.technology),
  ];
}

export function busSubject({ id }: Identified): RowSubject {
  return { element: { table: "buses", id } };
}

export function equipmentSubject({ equipment }: Elements): (item: Identified) => RowSubject {
  return ({ id }) => ({ element: equipment.get(id)?.ref });
}
