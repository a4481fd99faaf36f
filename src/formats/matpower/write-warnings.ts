import { CATALOGUE, ELEMENT_TABLES, EQUIPMENT_TABLES, rowsIn, UNIT_TABLES } from "../../study/catalogue.ts";
import { isSecure } from "../../study/defaults.ts";
import { limitAt } from "../../study/ratings.ts";
import { levelCount } from "../../study/series.ts";
import type { Study } from "../../study/types.ts";
import { counted, showValue } from "../../study/values.ts";
import { isVarying } from "../../study/version.ts";
import { needsChords } from "./generators.ts";

/** MATPOWER reads a rating of 0 as unlimited. */
export const SMALLEST_RATING = 1e-6;

const WRITTEN_TABLES: readonly string[] = ["buses", "circuits", "links", "thermal", "hydro", "renewables"];

/** What a MATPOWER case cannot hold of this study. */
export function writeWarnings(study: Study, renumbered: boolean): string[] {
  const { buses, circuits = [], links = [], thermal = [], hydro = [], periods } = study;
  const [units, equipment] = [rowsIn(study, UNIT_TABLES), rowsIn(study, EQUIPMENT_TABLES)];
  const who = <Row>(rows: Row[], noun: string, holds: (row: Row) => unknown = () => true): string | false => {
    const count = rows.filter(holds).length;
    return count > 0 && counted(count, noun);
  };
  const failing = who(equipment, "element", (row) => row.outageRate);
  const maintained = who(equipment, "element", (row) => row.maintenance?.length);
  const rated = who(units, "unit", (row) => row.nameplate !== undefined);
  const emitting = who(thermal, "unit", (row) => row.emissionRate);
  const curved = who(thermal, "unit", needsChords);
  const guarded = who(circuits, "circuit", (row) => (row.safeForward ?? row.safeBackward) !== undefined);
  const closed = who(circuits, "circuit", (row) => limitAt(row.capacity, 0, study.profiles) === 0);
  const varying = [
    who(circuits, "circuit", (row) => [row.capacity, row.emergencyCapacity].some(isVarying)),
    who(links, "link", (row) => [row.capacityForward, row.capacityBackward, row.cost].some(isVarying)),
  ].filter(Boolean);
  const spared = who(circuits, "circuit", (row) => row.contingency === false);
  const unwatched = who(
    circuits,
    "circuit",
    (row) => row.monitored === false && row.emergencyCapacity !== undefined,
  );
  const unwritten = ELEMENT_TABLES.filter((table) => study[table]?.length && !WRITTEN_TABLES.includes(table));
  const levels = levelCount(study);
  const repaired = who(equipment, "element", (row) => row.repairHours);
  const flexible = who(hydro, "hydro unit", (row) => row.flexible);
  const hasOrder = study.window !== undefined || periods.some(({ cycles, continues }) => cycles ?? continues);
  const years = who(study.years ?? [], "weather year");
  return [
    levels > 1 &&
      `A MATPOWER case has one level, so only ${showValue(periods[0].levels[0].id)} of period ${showValue(periods[0].id)} is written, of ${counted(levels, "level")}.`,
    hasOrder && "The window and the periods' cycles and sequence are left out, with the other levels.",
    years && `The profiles of ${years} are left out. The study's own profiles are written.`,
    renumbered &&
      "MATPOWER needs bus numbers, so the buses are numbered in order. Their names or ids are in bus_name.",
    failing && `The outage rates of ${failing} are left out.`,
    repaired && `The repair times of ${repaired} are left out.`,
    maintained &&
      `The maintenance of ${maintained} is left out. Those in maintenance in the first period have status 0.`,
    rated && `The nameplates of ${rated} are left out. Pmax is what each offers in this level.`,
    hydro.length > 0 &&
      `Hydrology is left out: for ${who(hydro, "hydro unit")}, output is free up to the reference at the likeliest hydrology, and costs the water value above it.`,
    flexible && `One level cannot move water, so the flexibility of ${flexible} is left out.`,
    emitting &&
      `The emission rates of ${emitting} are left out. What the carbon price adds is in their costs.`,
    curved &&
      `MATPOWER has no cost that is both quadratic and stepped, so for ${curved} it is written as a piecewise line.`,
    guarded && `The safe margins of ${guarded} are left out.`,
    levels > 1 &&
      varying.length > 0 &&
      `The limits or costs of ${varying.join(" and ")} vary. Those of this level are written.`,
    isSecure(study) && "The contingencies are left out: MATPOWER's dispatch is not N−1 secure.",
    spared && `A case cannot say that a trip is no contingency, so that is left out for ${spared}.`,
    unwatched &&
      `RATE_C holds the emergency capacity of ${unwatched} that the study does not monitor, so monitored is left out.`,
    closed &&
      `A rating of 0 is unlimited in MATPOWER, so the capacity of ${closed} is written as ${SMALLEST_RATING} MW.`,
    links.length > 0 &&
      `dcline holds ${who(links, "link")}. MATPOWER uses it only after toggle_dcline, and its loss is right only for a forward flow.`,
    ...unwritten.map((table) => {
      const { label, singular, plural } = CATALOGUE[table];
      return `A MATPOWER case has no ${label.toLowerCase()}, so it leaves out ${counted(study[table]!.length, singular, plural)}.`;
    }),
    "The penalties for unserved power, excess and overloads are left out, the default ones too. MATPOWER finds no solution where this study sheds load or dumps power.",
    (study.losses ?? study.sampling) && "The loss and sampling settings are left out.",
    buses.some((bus) => bus.position) && "The positions of the buses are left out.",
  ].filter((warning) => typeof warning === "string");
}
