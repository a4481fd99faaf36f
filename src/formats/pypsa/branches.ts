/** Lines, transformers and links. */
import { DEFAULT_BASE_MVA } from "../../study/defaults.ts";
import type { Bus, Circuit, Link } from "../../study/types.ts";
import { showValue } from "../../study/values.ts";
import { highest, lowest, meanOf, type Component, type Values } from "./component.ts";
import type { Attributes, Folder } from "./folder.ts";
import type { Network } from "./network.ts";
import { LINE_TYPES, TRANSFORMER_TYPES, type LineType, type TransformerType } from "./standard-types.ts";

const BRANCH = { required: ["bus0", "bus1"], text: ["type", "s_nom_extendable"] };
const RATED = {
  r: "impedance",
  x: "impedance",
  s_nom: "power",
  s_nom_opt: "power",
  s_max_pu: "ratio",
  num_parallel: "other",
} as const;

export const LINE: Attributes = { ...BRANCH, numbers: { ...RATED, length: "other" } };
export const TRANSFORMER: Attributes = {
  ...BRANCH,
  numbers: { ...RATED, tap_ratio: "ratio", tap_position: "other", phase_shift: "angle" },
};
const LINK: Attributes = {
  required: BRANCH.required,
  text: ["p_nom_extendable", "bus2", "bus3", "bus4"],
  numbers: {
    p_nom: "power",
    p_nom_opt: "power",
    p_min_pu: "ratio",
    p_max_pu: "ratio",
    efficiency: "ratio",
    marginal_cost: "price",
  },
};

/** With x this many times r, a DC line's loss is r·f² within 1 %, and flows still divide by resistance. */
const DC_REACTANCE = 10;

function lineTypes(folder: Folder): Map<string, LineType> {
  const own = folder.components("line_types", { numbers: { r_per_length: "other", x_per_length: "other" } });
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
  const own = folder.components("transformer_types", { numbers }).map((type) => {
    const [mva, vsc, vscr, shift, tapNeutral, tapStep] = Object.keys(numbers).map((key) =>
      type.number(key, 0),
    );
    if (vscr > vsc) throw type.table.error(type.row, "vscr", "it cannot be above vsc.");
    return [type.name, { mva, vsc, vscr, shift, tapNeutral, tapStep }] as const;
  });
  return new Map([...TRANSFORMER_TYPES, ...own]);
}

function typeOf<T>(branch: Component, types: Map<string, T>, file: string): T | undefined {
  const name = branch.text("type");
  if (name === "" || types.has(name)) return types.get(name);
  throw branch.table.error(
    branch.row,
    "type",
    `${showValue(name)} is not a standard type. Add it to ${file}, or export with export_standard_types=True.`,
  );
}

/** A study's limits do not vary with the level. */
function tightest(values: Values, what: string, branch: Component, folder: Folder): number {
  if (lowest(values) !== highest(values))
    folder.notes.assume(`Where ${what} varies, its tightest value holds in every level`, branch.name);
  return lowest(values);
}

function endsOf(branch: Component, network: Network): [Bus, Bus] | undefined {
  const [from, to] = [network.busOf(branch, "bus0"), network.busOf(branch, "bus1")];
  if (from && from === to) network.folder.notes.leaveOut("Branches from a bus to itself", branch.name);
  return from && to && from !== to ? [from, to] : undefined;
}

const limit = (nominal: number, share: number): number | undefined =>
  share === 0 ? 0 : Number.isFinite(nominal) ? nominal * share : undefined;

/** `scale` turns r and x into per unit. It is infinite where PyPSA divides by a rating or a count of 0. */
function circuitOf(
  branch: Component,
  kind: string,
  [from, to]: [Bus, Bus],
  { r, x, scale, mva }: LineType & { scale: number; mva: number },
  network: Network,
): Circuit {
  const { folder } = network;
  const capacity = limit(mva, tightest(branch.values("s_max_pu", 1), "s_max_pu", branch, folder));
  const isOpen = !Number.isFinite(scale);
  if (isOpen)
    folder.notes.assume(
      "A branch with no circuit in parallel, or a transformer with an s_nom of 0, has no finite impedance and is out of service",
      branch.name,
    );
  else if (capacity === 0)
    folder.notes.assume(
      "An s_nom of 0 is a real zero: such a line carries nothing, and holds its two ends at one angle",
      branch.name,
    );
  return {
    ...network.equipment(branch, kind),
    from: from.id,
    to: to.id,
    r: isOpen ? 0 : r * scale,
    x: isOpen ? 1 : x * scale,
    ...(capacity !== undefined && { capacity }),
    ...(isOpen && { inService: false }),
  };
}

export function readLines(lines: Component[], network: Network): Circuit[] {
  const types = lineTypes(network.folder);
  return lines.flatMap((line) => {
    const ends = endsOf(line, network);
    if (!ends) return [];
    const type = typeOf(line, types, "line_types.csv");
    const { r, x } = type ?? { r: line.number("r", 0), x: line.number("x", 0) };
    const kv = ends[0].kv ?? 1;
    if (kv <= 0)
      throw line.table.error(
        line.row,
        "bus0",
        "this bus has no v_nom, so the line's ohms cannot become per unit.",
      );
    const perCircuit = type ? line.number("length", 0) / line.number("num_parallel", 1) : 1;
    const isDc = network.isDirectCurrent(ends[0]);
    if (isDc)
      network.folder.notes.assume(
        `Between DC buses flows divide by resistance, so x is set to ${DC_REACTANCE} times r`,
        line.name,
      );
    const scale = (perCircuit * DEFAULT_BASE_MVA) / kv ** 2;
    return circuitOf(
      line,
      "line",
      ends,
      { r, x: isDc ? DC_REACTANCE * r : x, scale, mva: line.nominal("s_nom") },
      network,
    );
  });
}

function transformerData(
  transformer: Component,
  type?: TransformerType,
): LineType & { base: number; tap: number; shift: number } {
  if (!type) {
    const [r, x, base, shift] = ["r", "x", "s_nom", "phase_shift"].map((key) => transformer.number(key, 0));
    return { r, x, base, shift, tap: transformer.number("tap_ratio", 1) };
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
    const ends = endsOf(transformer, network);
    if (!ends) return [];
    const type = typeOf(transformer, types, "transformer_types.csv");
    const { r, x, base, tap, shift } = transformerData(transformer, type);
    if (type && base !== type.mva) {
      network.folder.notes.assume(
        "As in PyPSA, num_parallel divides a standard transformer's impedance and leaves its rating as it is",
        transformer.name,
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

export function readLinks(network: Network): Link[] {
  const { folder } = network;
  const { notes } = folder;
  return folder.components("links", LINK).flatMap((link) => {
    const ends = endsOf(link, network);
    if (!ends) return [];
    const efficiencies = link.values("efficiency", 1);
    const efficiency = meanOf(efficiencies, network.hours);
    if (!(efficiency > 0 && efficiency <= 1)) {
      notes.leaveOut("Links whose efficiency is not above 0 and at most 1", link.name);
      return [];
    }
    if (efficiency !== lowest(efficiencies))
      notes.assume("Where a link's efficiency varies, its mean holds in every level", link.name);
    const [least, most] = [link.values("p_min_pu", 0), link.values("p_max_pu", 1)];
    const forward = tightest(most, "p_max_pu", link, folder);
    const backward = tightest(
      [least].flat().map((share) => 0 - share),
      "p_min_pu",
      link,
      folder,
    );
    if (forward < 0 || backward < 0) notes.leaveOut("The least flow that a link must carry", link.name);
    if (backward > 0 && efficiency < 1)
      notes.assume(
        "A link loses its share in both directions, where in PyPSA a reverse flow gains it",
        link.name,
      );
    if ([link.values("marginal_cost", 0)].flat().some(Boolean))
      notes.leaveOut("The marginal cost of links", link.name);
    if (["bus2", "bus3", "bus4"].some((key) => link.text(key)))
      notes.leaveOut("A link's buses after its first two", link.name);
    const nominal = link.nominal("p_nom");
    const [capacityForward, capacityBackward] = [forward, backward].map((share) =>
      limit(nominal, Math.max(0, share)),
    );
    return {
      ...network.equipment(link, "link"),
      from: ends[0].id,
      to: ends[1].id,
      ...(capacityForward !== undefined && { capacityForward }),
      ...(capacityBackward !== undefined && { capacityBackward }),
      lossRate: Number((1 - efficiency).toFixed(15)),
    };
  });
}
