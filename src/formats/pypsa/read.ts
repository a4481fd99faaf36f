import { DEFAULT_BASE_MVA, DEFAULT_PENALTIES } from "../../study/defaults.ts";
import { STUDY_FORMAT, STUDY_VERSION, type Bus, type Study } from "../../study/types.ts";
import { counted, showValue } from "../../study/values.ts";
import { withNeededVersion } from "../../study/version.ts";
import type { Reading } from "../tables/reading.ts";
import { cellText, keyOf, type RawSheet } from "../tables/sheet.ts";
import { LINE, openFreeLoops, readLines, readTransformers, TRANSFORMER } from "./branches.ts";
import { componentsOf, type Component } from "./component.ts";
import { Folder } from "./folder.ts";
import { addLoads, GENERATOR, LOAD, readGenerators } from "./injections.ts";
import { LINK, readLinks } from "./links.ts";
import { Network } from "./network.ts";
import { penaltiesAbove, priceLoadShedding } from "./penalties.ts";
import { readStorageUnits, STORAGE_UNIT } from "./storage-units.ts";
import { takeStoreBuses, type Components } from "./store-buses.ts";
import { readStores, STORE } from "./stores.ts";
import { PYPSA_TABLES } from "./table.ts";
import { timeWithStores, withinWindowLimits } from "./windows.ts";

const OWN_HEADINGS = ["vnom", "bus0", "pnom", "enom", "pset", "pypsaversion"];
const WGS_84 = 4326;

const LEFT_OUT = {
  shunt_impedances: "Shunt impedances, which PyPSA's own optimisation leaves out too",
  processes: "Processes, which turn one carrier into others",
  global_constraints: "Global constraints, such as a cap on emissions",
};

const STORAGE = {
  storage_units: "Storage units, since the network is read without storage",
  stores: "Stores, since the network is read without storage",
};

/** Its tables share names with a study's own, so their headings decide. */
export function isPypsa(sheets: RawSheet[]): boolean {
  const named = (...names: string[]): RawSheet[] =>
    sheets.filter((sheet) => names.includes(sheet.name.toLowerCase()));
  if (named("circuits", "thermal").length) return false;
  if (sheets.some(({ name }) => /^(snapshots$|loads-|generators-p_)/i.test(name))) return true;
  const isHeading = (text: string): boolean => OWN_HEADINGS.includes(keyOf(text));
  return named("network", "buses", "lines", "links", "generators", "loads", "storage_units", "stores").some(
    (sheet) =>
      sheet
        .grid(isHeading, PYPSA_TABLES)
        .rows.slice(0, 20)
        .some((cells) => cells.some((cell) => isHeading(cellText(cell)))),
  );
}

function isGeographic(buses: Bus[], srid: number): boolean {
  const positions = buses.flatMap((bus) => bus.position ?? []);
  return (
    srid === WGS_84 &&
    positions.length > 0 &&
    positions.every(({ x, y }) => Math.abs(x) <= 180 && Math.abs(y) <= 90)
  );
}

/** PyPSA multiplies an investment period's costs by its weighting, and a study's totals are of its own hours. */
function notePeriodWeight(folder: Folder): void {
  const { year } = folder.snapshots;
  const table = folder.table("investment_periods", { numbers: { objective: "other", years: "other" } });
  const row = table?.rows.find((one) => Number(table.raw(one, "name")) === year);
  if (!table || !row) return;
  const [objective, years] = ["objective", "years"].map((key) => table.finite(row, key, 1));
  if (objective !== 1 || years !== 1)
    folder.notes.leaveOut(
      `The weight of investment period ${year}, which lasts ${counted(years, "year")}: totals count its snapshots once, where PyPSA's objective multiplies their cost by ${showValue(objective)}`,
    );
}

export function readPypsa(sheets: RawSheet[], name: string, reading: Reading): Study {
  const { notes } = reading;
  const folder = new Folder(sheets, reading);
  reading.hourly = true;
  const withStorage = reading.options.storage !== false;
  for (const [kind, sentence] of Object.entries({ ...(!withStorage && STORAGE), ...LEFT_OUT })) {
    const table = folder.table(kind);
    for (const row of table?.rows ?? []) notes.leaveOut(sentence, table?.raw(row, "name"));
  }
  const [lines, transformers] = [
    componentsOf(folder, "lines", LINE),
    componentsOf(folder, "transformers", TRANSFORMER),
  ];
  const network = new Network(folder, [...lines, ...transformers]);
  const all: Components = {
    loads: componentsOf(folder, "loads", LOAD),
    generators: componentsOf(folder, "generators", GENERATOR),
    links: componentsOf(folder, "links", LINK),
    storageUnits: withStorage ? componentsOf(folder, "storage_units", STORAGE_UNIT) : [],
    stores: withStorage ? componentsOf(folder, "stores", STORE) : [],
  };
  const storeBuses = takeStoreBuses(all, network);
  const inStores = new Set([...storeBuses.values()].flatMap(({ parts }) => parts));
  const isLeft = (component: Component): boolean => !inStores.has(component);
  network.noteOtherCarriers();
  addLoads(all.loads, network);
  const units = readGenerators(all.generators.filter(isLeft), network);
  const penalties = penaltiesAbove([...units.thermal, ...units.renewables]);
  priceLoadShedding(units.thermal, network);
  const passive = [...readLines(lines, network), ...readTransformers(transformers, network)];
  const { circuits, links } = openFreeLoops(passive, network);
  links.push(...readLinks(all.links.filter(isLeft), network));
  const storage = [
    ...readStorageUnits(all.storageUnits, network),
    ...readStores(all.stores, storeBuses, network),
  ];
  const time = storage.length > 0 ? timeWithStores(folder) : { periods: folder.snapshots.periods };
  notePeriodWeight(folder);
  folder.noteUnread();
  notes.read(
    `${counted(lines.length, "line")} and ${counted(transformers.length, "transformer")} are circuits, in per unit on ${DEFAULT_BASE_MVA} MVA`,
  );
  const buses = [...network.buses.values()];
  notes.assume(
    `PyPSA gives no outage rates, currency or price of unserved power: nothing fails, money is shown as €, and unserved power costs ${penalties?.unserved ?? DEFAULT_PENALTIES.unserved} €/MWh${buses.some((bus) => bus.unservedCost) ? " at a bus with no load shedding" : ""}`,
  );
  if (penalties)
    notes.assume(
      "The default penalties would undercut the dearest generator, so those for unserved power and excess are raised above its cost",
    );
  const study = withNeededVersion({
    format: STUDY_FORMAT,
    version: STUDY_VERSION,
    name: folder.about.name ?? name,
    currency: "€",
    geographic: isGeographic(buses, folder.about.srid ?? WGS_84),
    buses,
    circuits,
    ...(links.length > 0 && { links }),
    ...units,
    ...(storage.length > 0 && { storage }),
    ...time,
    ...(penalties && { penalties }),
  });
  return withinWindowLimits(study, folder);
}
