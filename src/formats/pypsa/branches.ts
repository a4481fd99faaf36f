/** Lines and transformers. */
import { DEFAULT_BASE_MVA } from "../../study/defaults.ts";
import type { Bus, Circuit, Link } from "../../study/types.ts";
import { showValue } from "../../study/values.ts";
import { componentsOf, lowest, type Component } from "./component.ts";
import type { Attributes, Folder } from "./folder.ts";
import { limitOf, steady } from "./limits.ts";
import type { Network } from "./network.ts";
import { LINE_TYPES, TRANSFORMER_TYPES, type LineType, type TransformerType } from "./standard-types.ts";
import { SubNetworks } from "../sub-networks.ts";

const BRANCH = { required: ["bus0", "bus1"], text: ["type", "s_nom_extendable"] };
const RATED = {
  r: "impedance",
  x: "impedance",
  x_pu: "impedance",
  s_nom: "power",
  s_nom_opt: "power",
  s_max_pu: "ratio",
  num_parallel: "other",
} as const;

export const LINE: Attributes = { ...BRANCH, numbers: { ...RATED, length: "other" } };
export const TRANSFORMER: Attributes = {
  ...BRANCH,
  numbers: {
    ...RATED,
    tap_ratio: "ratio",
    tap_position: "other",
    phase_shift: "angle",
    phase_shift_min: "angle",
    phase_shift_max: "angle",
  },
};
/** With x this many times r, a DC line's loss is r·f² within 1 %, and flows still divide by resistance. */
const DC_REACTANCE = 10;

function lineTypes(folder: Folder): Map<string, LineType> {
  const own = componentsOf(folder, "line_types", {
    numbers: { r_per_length: "other", x_per_length: "other" },
  });
  return new Map([
    ...LINE_TYPES,
    ...own.map(
      (type) =>
        [type.name, { r: type.number("r_per_length", 0), x: type.number("x_per_length", 0) }] as const,
    ),
  ]);
}

function transformerTypes(folder: Folder): Map<string, TransformerType> {
  const numbers = {
    s_nom: "power",
    vsc: "other",
    vscr: "other",
    phase_shift: "angle",
    tap_neutral: "other",
    tap_step: "other",
  } as const;
  const own = componentsOf(folder, "transformer_types", { numbers }).map((type) => {
    const [mva, vsc, vscr, shift, tapNeutral, tapStep] = Object.keys(numbers).map((key) =>
      type.number(key, 0),
    );
    if (vscr > vsc) throw type.error("vscr", "it cannot be above vsc.");
    return [type.name, { mva, vsc, vscr, shift, tapNeutral, tapStep }] as const;
  });
  return new Map([...TRANSFORMER_TYPES, ...own]);
}

function typeOf<T>(branch: Component, types: Map<string, T>, file: string): T | undefined {
  const name = branch.text("type");
  if (name === "" || types.has(name)) return types.get(name);
  if (branch.table.number(branch.row, "x_pu")) {
    branch.assume("A branch of an unknown type has the impedance that PyPSA last worked out");
    return undefined;
  }
  throw branch.error(
    "type",
    `${showValue(name)} is not a standard type. Add it to ${file}, or export with export_standard_types=True.`,
  );
}

/** `scale` turns r and x into per unit. It is infinite where PyPSA divides by a rating or a count of 0. */
function circuitOf(
  branch: Component,
  kind: string,
  [from, to]: [Bus, Bus],
  { r, x, scale, mva }: LineType & { scale: number; mva: number },
  network: Network,
): Circuit {
  const shares = branch.rounded("s_max_pu", branch.values("s_max_pu", 1), 0);
  const capacity = limitOf(branch, mva, shares);
  const carrier = network.carrierAround(from);
  if (carrier !== "AC")
    branch.assume(
      `As in PyPSA's optimisation, buses of the carrier ${showValue(carrier)} are direct current, since it is not "AC". Flows divide by resistance, so x is set to ${DC_REACTANCE} times r`,
    );
  const isOpen = !Number.isFinite(scale);
  if (isOpen)
    branch.assume(
      "A branch with no circuit in parallel, or a transformer with an s_nom of 0, has no finite impedance and is out of service",
    );
  else if (capacity === 0)
    branch.assume(
      "An s_nom of 0 is a real zero: such a line carries nothing, and holds its two ends at one angle",
    );
  else if (Array.isArray(capacity) && lowest(capacity) === 0)
    branch.assume(
      "As in PyPSA, an s_max_pu of 0 is no outage: the branch then carries nothing, and holds its two ends at one angle",
    );
  return {
    ...network.equipment(branch, kind),
    from: from.id,
    to: to.id,
    r: isOpen ? 0 : r * scale,
    x: isOpen ? 1 : (carrier === "AC" ? x : DC_REACTANCE * r) * scale,
    ...(capacity !== undefined && { capacity }),
    ...(isOpen && { inService: false }),
  };
}

export function readLines(lines: Component[], network: Network): Circuit[] {
  const types = lineTypes(network.folder);
  return lines.flatMap((line) => {
    const ends = network.endsOf(line);
    if (!ends) return [];
    const type = typeOf(line, types, "line_types.csv");
    const { r, x } = type ?? { r: line.number("r", 0), x: line.number("x", 0) };
    const kv = ends[0].kv ?? 1;
    if (kv <= 0)
      throw line.error("bus0", "this bus has no v_nom, so the line's ohms cannot become per unit.");
    const perCircuit = type ? line.number("length", 0) / line.number("num_parallel", 1) : 1;
    const scale = (perCircuit * DEFAULT_BASE_MVA) / kv ** 2;
    return circuitOf(line, "line", ends, { r, x, scale, mva: line.nominal("s_nom") }, network);
  });
}

/** A shifter with a range is set by the optimisation, whose result is left out where it is 0 throughout. */
function phaseShift(transformer: Component): number {
  const isFree = transformer.number("phase_shift_min", 0) < transformer.number("phase_shift_max", 0);
  const attribute = isFree && transformer.folder.isOptimised ? "phase_shift_opt" : "phase_shift";
  if (isFree) transformer.assume(`Phase shifts are not optimised here, so they are fixed at ${attribute}`);
  return steady(transformer.values(attribute, 0), attribute, transformer);
}

function transformerData(
  transformer: Component,
  type?: TransformerType,
): LineType & { base: number; tap: number; shift: number } {
  if (!type) {
    const [r, x, base] = ["r", "x", "s_nom"].map((key) => transformer.number(key, 0));
    return { r, x, base, shift: phaseShift(transformer), tap: transformer.number("tap_ratio", 1) };
  }
  return {
    r: type.vscr / 100,
    x: Math.sqrt(type.vsc ** 2 - type.vscr ** 2) / 100,
    base: type.mva * transformer.number("num_parallel", 1),
    shift: type.shift,
    tap: 1 + ((transformer.number("tap_position", 0) - type.tapNeutral) * type.tapStep) / 100,
  };
}

export function readTransformers(transformers: Component[], network: Network): Circuit[] {
  const types = transformerTypes(network.folder);
  return transformers.flatMap((transformer) => {
    const ends = network.endsOf(transformer);
    if (!ends) return [];
    const type = typeOf(transformer, types, "transformer_types.csv");
    const { r, x, base, tap, shift } = transformerData(transformer, type);
    if (type && base !== type.mva) {
      transformer.assume(
        "As in PyPSA, num_parallel divides a standard transformer's impedance and leaves its rating as it is",
      );
    }
    const mva = type && !transformer.flag("s_nom_extendable") ? type.mva : transformer.nominal("s_nom");
    const circuit = circuitOf(
      transformer,
      "transformer",
      ends,
      { r, x, scale: DEFAULT_BASE_MVA / base, mva },
      network,
    );
    return { ...circuit, ...(tap !== 1 && { tap }), ...(shift !== 0 && { shiftDegrees: shift }) };
  });
}

/** In a loop with no impedance at all, PyPSA may divide the flow as it likes. A link in the loop does the same. */
export function openFreeLoops(all: Circuit[], network: Network): { circuits: Circuit[]; links: Link[] } {
  const tied = new SubNetworks(network.buses.keys());
  const closing = new Set(
    all.filter(
      ({ from, to, x, shiftDegrees, inService = true }) =>
        x === 0 && inService && !shiftDegrees && !tied.join(from, to),
    ),
  );
  const links = [...closing].map(({ id, from, to, capacity }): Link => {
    network.folder.notes.assume(
      "A branch that closes a loop with no impedance is a link, since its flow is free",
      id,
    );
    return {
      id,
      from,
      to,
      ...(capacity !== undefined && { capacityForward: capacity, capacityBackward: capacity }),
    };
  });
  return { circuits: all.filter((circuit) => !closing.has(circuit)), links };
}
