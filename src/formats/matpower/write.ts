import { requireSound } from "../../study/check.ts";
import { DEFAULT_BASE_MVA } from "../../study/defaults.ts";
import { circuitRatings, limitAt } from "../../study/ratings.ts";
import { seriesValue } from "../../study/series.ts";
import type { Bus, Circuit, Equipment, Link, Profiles, Study } from "../../study/types.ts";
import { inEffect } from "../../study/version.ts";
import { SubNetworks } from "../sub-networks.ts";
import { BUS } from "./columns.ts";
import { dclineCostRow } from "./dcline-costs.ts";
import { UNLIMITED_RATING } from "./elements.ts";
import { generatorsOf, type Generator } from "./generators.ts";
import { SMALLEST_RATING, writeWarnings } from "./write-warnings.ts";

const COST_HEADINGS = "model startup shutdown n points or coefficients";
const HEADINGS = {
  bus: "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin",
  gen: "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max ramp_agc ramp_10 ramp_30 ramp_q apf",
  branch: "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax",
  gencost: COST_HEADINGS,
  dcline: "fbus tbus status Pf Pt Qf Qt Vf Vt Pmin Pmax QminF QmaxF QminT QmaxT loss0 loss1",
  dclinecost: COST_HEADINGS,
};

/** A line break would end a comment or a text, and what follows would be code. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
}

function matrix(name: keyof typeof HEADINGS, rows: number[][]): string {
  const headings = HEADINGS[name].split(" ");
  const width = rows.reduce(
    (most, row) => Math.max(most, row.length),
    HEADINGS[name] === COST_HEADINGS ? 0 : headings.length,
  );
  const lines = rows.map(
    (row) =>
      `\t${Array.from({ length: width }, (_, column) => String(row[column] ?? 0).replace("Infinity", "Inf")).join("\t")};\n`,
  );
  return `%\t${headings.join("\t")}\nmpc.${name} = ${rows.length > 0 ? `[\n${lines.join("")}]` : `zeros(0, ${headings.length})`};\n`;
}

function texts<Row>(
  name: string,
  rows: Row[],
  textOf: (row: Row, at: number) => string | undefined,
): string[] {
  const entries = rows.map(textOf);
  if (!entries.some(Boolean)) return [];
  return [
    `mpc.${name} = {\n${entries.map((entry = "") => `\t'${oneLine(entry).replaceAll("'", "''")}';\n`).join("")}};\n`,
  ];
}

/** Labels that are all MATPOWER numbers stay as they are; otherwise they are numbered in order. */
function numbering(buses: Bus[], field: "id" | "area", least: number): Map<string, number> {
  const labels = buses.map((bus) => bus[field] ?? "1");
  const keep = labels.every((label) => /^(0|[1-9]\d{0,8})$/.test(label) && Number(label) >= least);
  return new Map([...new Set(labels)].map((label, index) => [label, keep ? Number(label) : index + 1]));
}

/** MATPOWER wants one reference bus in each island, with the largest generator if there is any. */
function referenceBuses(buses: Bus[], circuits: Circuit[], running: Generator[]): Set<string> {
  const largestFirst = running.toSorted((a, b) => b.max - a.max || 0).map(({ unit }) => unit.bus);
  const islands = new SubNetworks(new Set([...largestFirst, ...buses.map(({ id }) => id)]));
  for (const { from, to } of circuits) islands.join(from, to);
  return new Set(buses.map(({ id }) => islands.firstBus(id)));
}

/** RATE_A, RATE_B and RATE_C in the first level. */
function ratesOf(circuit: Circuit, profiles?: Profiles): number[] {
  const { capacity, emergencyCapacity } = circuitRatings(circuit, 0, profiles);
  const normal = capacity === 0 ? SMALLEST_RATING : capacity < Infinity ? capacity : 0;
  const unstated = circuit.monitored === false && normal > 0 ? UNLIMITED_RATING : 0;
  const emergency =
    circuit.emergencyCapacity === undefined ? unstated : Math.min(emergencyCapacity, UNLIMITED_RATING);
  return [normal, emergency, emergency];
}

function functionName(name: string): string {
  const word = name.replace(/^.*[\\/]|\.m$/gi, "").replace(/\W+/g, "_");
  return (/^[A-Za-z]/.test(word) ? word : `case_${word}`).slice(0, 63);
}

/** The study's first level as a case of version 2, and what that cannot hold. Refuses a study with errors. */
export function writeMatpower(
  given: Study,
  fileName = given.name ?? "",
): { text: string; warnings: string[] } {
  requireSound(given);
  const study = inEffect(given);
  const { buses, circuits = [], links = [], baseMva = DEFAULT_BASE_MVA } = study;
  const [period] = study.periods;
  const status = (element: Equipment): number =>
    element.inService === false || element.maintenance?.includes(period.id) ? 0 : 1;
  const [numbers, areas] = [numbering(buses, "id", 1), numbering(buses, "area", 0)];
  const renumbered = buses.some((bus) => String(numbers.get(bus.id)) !== bus.id);
  const generators = generatorsOf(study);
  const running = generators.filter(({ unit }) => status(unit));
  const references = referenceBuses(buses, circuits.filter(status), running);
  const generating = new Set(running.map(({ unit }) => unit.bus));
  const nameOf = (element: Equipment, idByRow: string): string | undefined =>
    element.name ?? (element.id === idByRow ? undefined : element.id);

  const busRows = buses.map(({ id, demand = 0, area = "1", kv = 0 }) => {
    const type = references.has(id) ? BUS.REF : generating.has(id) ? BUS.PV : BUS.PQ;
    const power = seriesValue(demand, 0, study.profiles) * (period.levels[0].demandScale ?? 1);
    return [numbers.get(id)!, type, power, 0, 0, 0, areas.get(area)!, 1, 0, kv, 1, 1.1, 0.9];
  });
  const ends = ({ from, to }: Link): number[] => [numbers.get(from)!, numbers.get(to)!];
  const genRows = generators.map(({ unit, min, max }) => {
    return [numbers.get(unit.bus)!, 0, 0, Infinity, -Infinity, 1, baseMva, status(unit), max, min];
  });
  const branchRows = circuits.map((circuit) => {
    const { r, x, tap = 0, shiftDegrees = 0 } = circuit;
    const rates = ratesOf(circuit, study.profiles);
    return [...ends(circuit), r, x, 0, ...rates, tap, shiftDegrees, status(circuit), -360, 360];
  });
  const dclineRows = links.map((link) => {
    const { capacityForward, capacityBackward, lossRate = 0 } = link;
    const [most, back] = [capacityForward, capacityBackward].map((limit) =>
      limitAt(limit, 0, study.profiles),
    );
    return [...ends(link), status(link), 0, 0, 0, 0, 1, 1, -back, most, 0, 0, 0, 0, 0, lossRate];
  });
  const linkCosts = links.map(({ cost = 0 }) => seriesValue(cost, 0, study.profiles));
  const dclineCostRows = links.map(({ capacityBackward }, row) =>
    dclineCostRow(linkCosts[row], limitAt(capacityBackward, 0, study.profiles) > 0),
  );
  const comments = [
    study.name,
    ...(study.notes ?? "").split("\n"),
    "Written by Ohmbench. It has no reactive power data.",
  ];
  const sections = [
    `function mpc = ${functionName(fileName)}\n${comments.map((line) => (line ? `% ${oneLine(line)}\n` : "")).join("")}`,
    `mpc.version = '2';\nmpc.baseMVA = ${baseMva};\n`,
    matrix("bus", busRows),
    matrix("gen", genRows),
    matrix("branch", branchRows),
    matrix(
      "gencost",
      generators.map(({ cost }) => cost),
    ),
    ...(links.length > 0 ? [matrix("dcline", dclineRows)] : []),
    ...(linkCosts.some(Boolean) ? [matrix("dclinecost", dclineCostRows)] : []),
    ...texts("bus_name", buses, (bus) => bus.name ?? (renumbered ? bus.id : undefined)),
    ...texts("branch_name", circuits, (circuit, row) => nameOf(circuit, `L${row + 1}`)),
    ...texts("gen_name", generators, ({ unit }, row) => nameOf(unit, `G${row + 1}`)),
    ...texts("genfuel", generators, ({ technology }) => technology),
  ];
  return { text: sections.join("\n"), warnings: writeWarnings(study, renumbered) };
}
