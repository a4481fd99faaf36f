import { enforceLimit } from "../../study/limits.ts";
import { formatPlain } from "../../study/number-format.ts";
import { InputError } from "../../study/problems.ts";
import { oneHour } from "../../study/series.ts";
import { STUDY_FORMAT, STUDY_VERSION, type Bus } from "../../study/types.ts";
import { counted, someNames } from "../../study/values.ts";
import { withNeededVersion } from "../../study/version.ts";
import type { Imported } from "../imported.ts";
import { Notes } from "../notes.ts";
import { CaseData } from "./case-data.ts";
import { BRANCH, BUS, COST, DCLINE, GEN } from "./columns.ts";
import { tidy } from "./costs.ts";
import { withDclineCost } from "./dcline-costs.ts";
import { readBuses, readCircuits, readLinks, readUnits, withBranchEmergency } from "./elements.ts";
import { assumptions, omissions, type CaseTables } from "./notes.ts";
import { runScript, type ScriptResult } from "./script/run.ts";

function tablesOf(data: CaseData): CaseTables {
  return {
    bus: data.table("bus", BUS.GS, true),
    gen: data.table("gen", GEN.PMIN, true),
    branch: data.table("branch", BRANCH.BR_STATUS, true),
    gencost: data.table("gencost", COST.NCOST),
    dcline: data.table("dcline", DCLINE.LOSS1),
    dclinecost: data.table("dclinecost", COST.NCOST),
  };
}

function demandText(buses: Bus[]): string {
  const demand = buses.reduce((total, bus) => total + ((bus.demand as number | undefined) ?? 0), 0);
  return `${formatPlain(tidy(demand))} MW of demand`;
}

function scriptNotes({ changes }: ScriptResult): string[] {
  return changes > 0 ? [`${counted(changes, "statement")} after the tables changed their values.`] : [];
}

/** Reads a MATPOWER case of version 1 or 2. */
export function readMatpower(text: string, fileName: string): Imported {
  enforceLimit("fileBytes", text.length, fileName);
  if (!/\S/.test(text)) throw new InputError(`${fileName} is empty.`);
  const script = runScript(text, fileName);
  const data = new CaseData(script, fileName);
  const tables = tablesOf(data);
  enforceLimit(
    "elements",
    tables.bus.rows + tables.gen.rows + tables.branch.rows + tables.dcline.rows,
    fileName,
  );

  const allBuses = readBuses(data, tables.bus);
  const isIsolated = (_: Bus, row: number): boolean => tables.bus.peek(row, BUS.BUS_TYPE) === BUS.NONE;
  const buses = allBuses.filter((bus, row) => !isIsolated(bus, row));
  const isolated = allBuses.filter(isIsolated);
  const gone = new Set(isolated.map((bus) => bus.id));
  const carried: string[] = [];
  const loops: string[] = [];
  const isKept = (id: string, ...ends: string[]): boolean => {
    const reason = ends.some((end) => gone.has(end)) ? carried : ends[0] === ends[1] ? loops : undefined;
    reason?.push(id);
    return reason === undefined;
  };
  const notes = new Notes();
  const circuits = readCircuits(data, tables.branch).flatMap((circuit, row) =>
    isKept(circuit.id, circuit.from, circuit.to)
      ? withBranchEmergency(circuit, tables.branch, row, notes)
      : [],
  );
  const links = readLinks(tables.dcline).flatMap((link, row) =>
    isKept(link.id, link.from, link.to) ? withDclineCost(link, tables.dclinecost, row, notes) : [],
  );
  const units = readUnits(data, tables.gen, tables.gencost).filter(({ unit }) => isKept(unit.id, unit.bus));

  const study = withNeededVersion({
    format: STUDY_FORMAT,
    version: STUDY_VERSION,
    name: fileName.replace(/^.*[\\/]|\.m$/gi, ""),
    baseMva: data.number("baseMVA"),
    buses,
    circuits,
    ...(links.length > 0 && { links }),
    thermal: units.map(({ unit }) => unit),
    periods: oneHour(),
  });
  const counts = [
    counted(buses.length, "bus", "buses"),
    counted(circuits.length, "circuit"),
    counted(units.length, "unit"),
  ];
  if (links.length > 0) counts.push(counted(links.length, "link"));
  const leftOut = omissions(tables);
  if (isolated.length > 0) {
    const load =
      carried.length > 0 ? ` and ${counted(carried.length, "element")} (${someNames(carried)})` : "";
    leftOut.unshift(
      `Left out as isolated (type 4): ${counted(isolated.length, "bus", "buses")} (${someNames([...gone])}), with ${demandText(isolated)}${load}.`,
    );
  }
  if (loops.length > 0)
    leftOut.push(
      `Left out for joining a bus to itself: ${counted(loops.length, "branch", "branches")} (${someNames(loops)}).`,
    );
  const unread = data.unreadFields().filter((name) => name !== "if");
  if (data.unreadFields().includes("if"))
    notes.leaveOut(
      "The interface limits of mpc.if are left out, as MATPOWER leaves them until toggle_iflims turns them on. To use them, enter them in the table of interfaces",
    );
  const rated = circuits.filter(({ emergencyCapacity }) => emergencyCapacity !== undefined).length;
  if (rated > 0)
    notes.read(
      `RATE_C, or else RATE_B, gives ${counted(rated, "circuit")} an emergency capacity above RATE_A`,
    );
  const ofElements = notes.finish();
  if (unread.length > 0)
    leftOut.push(
      `These fields of the case are left out: ${unread.slice(0, 20).join(", ")}${unread.length > 20 ? "…" : "."}`,
    );
  return {
    study,
    source: data.version === 1 ? "MATPOWER case, version 1" : "MATPOWER case",
    read: [`${counts.join(", ")} and ${demandText(buses)}.`, ...ofElements.read, ...scriptNotes(script)],
    assumed: [...assumptions(tables, script, units), ...ofElements.assumed],
    leftOut: [...leftOut, ...ofElements.leftOut],
  };
}
