import { CATALOGUE, ELEMENT_TABLES, EQUIPMENT_TABLES, rowsIn, UNIT_TABLES } from "../../study/catalogue.ts";
import { NAMEPLATE } from "../../study/fields/elements.ts";
import { levelCount } from "../../study/series.ts";
import type { Study } from "../../study/types.ts";
import { counted, showValue } from "../../study/values.ts";
import { isInVersion } from "../../study/version.ts";
import { needsChords } from "./generators.ts";

/** MATPOWER reads a rating of 0 as unlimited. */
export const SMALLEST_RATING = 1e-6;

const WRITTEN_TABLES: readonly string[] = ["buses", "circuits", "links", "thermal", "hydro", "renewables"];

/** What a MATPOWER case cannot hold of this study. */
export function writeWarnings(study: Study, renumbered: boolean): string[] {
  const { buses, circuits = [], links = [], thermal = [], hydro = [], periods } = study;
  const [units, equipment] = [rowsIn(study, UNIT_TABLES), rowsIn(study, EQUIPMENT_TABLES)];
  const warnings: string[] = [];
  const about = <T>(
    rows: T[],
    holds: (row: T) => unknown,
    noun: string,
    text: (who: string) => string,
  ): void => {
    const count = rows.filter(holds).length;
    if (count > 0) warnings.push(text(counted(count, noun)));
  };
  const levels = levelCount(study);
  if (levels > 1)
    warnings.push(
      `A MATPOWER case has one level, so only ${showValue(periods[0].levels[0].id)} of period ${showValue(periods[0].id)} is written, of ${counted(levels, "level")}.`,
    );
  if (renumbered)
    warnings.push(
      "MATPOWER needs bus numbers, so the buses are numbered in order. Their names or ids are in bus_name.",
    );
  about(
    equipment,
    (row) => row.outageRate,
    "element",
    (who) => `The outage rates of ${who} are left out.`,
  );
  about(
    equipment,
    (row) => row.maintenance?.length,
    "element",
    (who) => `The maintenance of ${who} is left out. Those in maintenance in the first period have status 0.`,
  );
  about(
    units,
    (row) => isInVersion(NAMEPLATE, study.version) && row.nameplate !== undefined,
    "unit",
    (who) => `The nameplates of ${who} are left out. Pmax is what each offers in this level.`,
  );
  about(
    hydro,
    () => true,
    "hydro unit",
    (who) =>
      `Hydrology is left out: for ${who}, output is free up to the reference at the likeliest hydrology, and costs the water value above it.`,
  );
  about(
    thermal,
    needsChords,
    "unit",
    (who) =>
      `MATPOWER has no cost that is both quadratic and stepped, so for ${who} it is written as a piecewise line.`,
  );
  about(
    circuits,
    (row) => row.safeForward !== undefined || row.safeBackward !== undefined,
    "circuit",
    (who) => `The safe margins of ${who} are left out.`,
  );
  about(
    circuits,
    (row) => row.capacity === 0,
    "circuit",
    (who) =>
      `A rating of 0 is unlimited in MATPOWER, so the capacity of ${who} is written as ${SMALLEST_RATING} MW.`,
  );
  about(
    links,
    () => true,
    "link",
    (who) =>
      `dcline holds ${who}. MATPOWER uses it only after toggle_dcline, and its loss is right only for a forward flow.`,
  );
  for (const table of ELEMENT_TABLES.filter((name) => study[name]?.length && !WRITTEN_TABLES.includes(name)))
    warnings.push(`A MATPOWER case has no ${CATALOGUE[table].plural}, so they are left out.`);
  warnings.push(
    "The penalties for unserved power, excess and overloads are left out, the default ones too. MATPOWER finds no solution where this study sheds load or dumps power.",
  );
  if (study.losses ?? study.sampling) warnings.push("The loss and sampling settings are left out.");
  if (buses.some((bus) => bus.position)) warnings.push("The positions of the buses are left out.");
  return warnings;
}
