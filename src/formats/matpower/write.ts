import { requireSound } from "../../study/check.ts";
import { DEFAULT_BASE_MVA } from "../../study/defaults.ts";
import { seriesValue } from "../../study/series.ts";
import type { Equipment, Study } from "../../study/types.ts";
import { BUS } from "./columns.ts";
import { generatorsOf, type Generator } from "./generators.ts";
import { SMALLEST_RATING, writeWarnings } from "./write-warnings.ts";

const HEADINGS = {
  bus: "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin",
  gen: "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max ramp_agc ramp_10 ramp_30 ramp_q apf",
  branch: "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax",
  gencost: "model startup shutdown n points or coefficients",
  dcline: "fbus tbus status Pf Pt Qf Qt Vf Vt Pmin Pmax QminF QmaxF QminT QmaxT loss0 loss1",
};

/** A line break would end a comment or a text, and what follows would be code. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
}

function matrix(name: keyof typeof HEADINGS, rows: number[][]): string {
  const headings = HEADINGS[name].split(" ");
  const width = rows.reduce(
    (most, row) => Math.max(most, row.length),
    name === "gencost" ? 0 : headings.length,
  );
  const lines = rows.map(
    (row) =>
      `\t${Array.from({ length: width }, (_, column) => String(row[column] ?? 0).replace("Infinity", "Inf")).join("\t")};\n`,
  );
  return `%\t${headings.join("\t")}\nmpc.${name} = ${rows.length > 0 ? `[\n${lines.join("")}]` : `zeros(0, ${headings.length})`};\n`;
}

function texts(name: string, entries: (string | undefined)[]): string[] {
  if (!entries.some(Boolean)) return [];
  return [
    `mpc.${name} = {\n${entries.map((entry = "") => `\t'${oneLine(entry).replaceAll("'", "''")}';\n`).join("")}};\n`,
  ];
}

/** Labels that are all MATPOWER numbers stay as they are; otherwise they are numbered in order. */
function numbering(labels: string[], least: number): Map<string, number> {
  const keep = labels.every((label) => /^(0|[1-9]\d{0,8})$/.test(label) && Number(label) >= least);
  return new Map([...new Set(labels)].map((label, index) => [label, keep ? Number(label) : index + 1]));
}

/** MATPOWER wants one reference bus in each island, with a generator if possible. */
function referenceBuses(
  study: Study,
  running: Generator[],
  status: (element: Equipment) => number,
): Set<string> {
  const neighbours = new Map(study.buses.map((bus) => [bus.id, [] as string[]]));
  for (const { from, to } of (study.circuits ?? []).filter(status)) {
    neighbours.get(from)!.push(to);
    neighbours.get(to)!.push(from);
  }
  const references = new Set<string>();
  const largestFirst = running.toSorted((a, b) => b.max - a.max || 0).map(({ unit }) => unit.bus);
  for (const start of [...largestFirst, ...neighbours.keys()]) {
    if (neighbours.has(start)) references.add(start);
    const island = new Set([start]);
    for (const bus of island) {
      neighbours.get(bus)?.forEach((next) => island.add(next));
      neighbours.delete(bus);
    }
  }
  return references;
}

function functionName(name: string): string {
  const word = name.replace(/^.*[\\/]|\.m$/gi, "").replace(/\W+/g, "_");
  return (/^[A-Za-z]/.test(word) ? word : `case_${word}`).slice(0, 63);
}

/** The study's first level as a case of version 2, and what that cannot hold. Refuses a study with errors. */
export function writeMatpower(
  study: Study,
  fileName = study.name ?? "",
): { text: string; warnings: string[] } {
  requireSound(study);
  const {
    buses,
    circuits = [],
    links = [],
    baseMva = DEFAULT_BASE_MVA,
    periods: [period],
  } = study;
  const status = (element: Equipment): number =>
    element.inService === false || element.maintenance?.includes(period.id) ? 0 : 1;
  const numbers = numbering(
    buses.map((bus) => bus.id),
    1,
  );
  const areas = numbering(
    buses.map((bus) => bus.area ?? "1"),
    0,
  );
  const renumbered = buses.some((bus) => String(numbers.get(bus.id)) !== bus.id);
  const generators = generatorsOf(study);
  const running = generators.filter(({ unit }) => status(unit));
  const references = referenceBuses(study, running, status);
  const generating = new Set(running.map(({ unit }) => unit.bus));
  const nameOf = (element: Equipment, idByRow: string): string | undefined =>
    element.name ?? (element.id === idByRow ? undefined : element.id);

  const busRows = buses.map(({ id, demand = 0, area = "1", kv = 0 }) => {
    const type = references.has(id) ? BUS.REF : generating.has(id) ? BUS.PV : BUS.PQ;
    const power = seriesValue(demand, 0, study.profiles) * (period.levels[0].demandScale ?? 1);
    return [numbers.get(id)!, type, power, 0, 0, 0, areas.get(area)!, 1, 0, kv, 1, 1.1, 0.9];
  });
  const genRows = generators.map(({ unit, min, max }) => [
    numbers.get(unit.bus)!,
    0,
    0,
    Infinity,
    -Infinity,
    1,
    baseMva,
    status(unit),
    max,
    min,
  ]);
  const branchRows = circuits.map((circuit) => {
    const { from, to, r, x, capacity, tap = 0, shiftDegrees = 0 } = circuit;
    const rating = capacity === 0 ? SMALLEST_RATING : (capacity ?? 0);
    return [
      numbers.get(from)!,
      numbers.get(to)!,
      r,
      x,
      0,
      rating,
      0,
      0,
      tap,
      shiftDegrees,
      status(circuit),
      -360,
      360,
    ];
  });
  const dclineRows = links.map((link) => {
    const { from, to, capacityForward = Infinity, capacityBackward = Infinity, lossRate = 0 } = link;
    return [
      numbers.get(from)!,
      numbers.get(to)!,
      status(link),
      0,
      0,
      0,
      0,
      1,
      1,
      -capacityBackward,
      capacityForward,
      0,
      0,
      0,
      0,
      0,
      lossRate,
    ];
  });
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
    ...texts(
      "bus_name",
      buses.map((bus) => bus.name ?? (renumbered ? bus.id : undefined)),
    ),
    ...texts(
      "branch_name",
      circuits.map((circuit, row) => nameOf(circuit, `L${row + 1}`)),
    ),
    ...texts(
      "gen_name",
      generators.map(({ unit }, row) => nameOf(unit, `G${row + 1}`)),
    ),
    ...texts(
      "genfuel",
      generators.map(({ technology }) => technology),
    ),
  ];
  return { text: sections.join("\n"), warnings: writeWarnings(study, renumbered) };
}
