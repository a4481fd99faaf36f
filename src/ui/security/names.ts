import { idText, rowsOf } from "../../study/edits/index.ts";
import type { Study } from "../../study/types.ts";
import { labelOf } from "../diagram/model/network.ts";
import type { Namer } from "./emergency.ts";

const namers = new WeakMap<object, Namer>();

/** Circuits are called what the diagram calls them. */
export function circuitNamer(study: Study): Namer {
  const rows = rowsOf(study, "circuits");
  if (!namers.has(rows)) {
    const names = new Map(rows.map((row) => [idText(row.id), labelOf(row)]));
    namers.set(rows, (id) => names.get(id) ?? id);
  }
  return namers.get(rows)!;
}
