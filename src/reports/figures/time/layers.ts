/** The layers of the generation stack: their order, their colours and their hatching. */
import { schemeTableau10 } from "d3";
import type { LevelTotal } from "../../../study/types.ts";
import { type Line, totalIn } from "../../series/lines.ts";
import { COLOURS } from "../palette.ts";
import type { Shape } from "../shapes.ts";

/** Lines across a tile of 6 pixels. */
const HATCHES = {
  rising: "M-1,7L7,-1M-1,1L1,-1M5,7L7,5",
  falling: "M-1,-1L7,7M5,-1L7,1M-1,5L1,7",
  crossed: "M0,0L6,6M0,6L6,0",
  level: "M0,3H6",
  upright: "M3,0V6",
};

export interface Layer {
  line: Line;
  colour: string;
  hatch?: keyof typeof HATCHES;
  /** −1 where it takes power, and hangs below zero. */
  sign: 1 | -1;
}

/** The usual colours of the usual technologies, from the bottom of the stack to its top. The first match holds. */
const KNOWN: [RegExp, string][] = [
  [/nuclear/i, "#c9799f"],
  [/lignite|brown/i, "#8d6748"],
  [/coal|steam/i, "#69707a"],
  [/bio|waste/i, "#7fa650"],
  [/^thermal$/i, "#b5a596"],
  [/ocgt|\bct\b|peak/i, "#f0b183"],
  [/gas|ccgt|\bcc\b/i, "#e08a4c"],
  [/oil|diesel/i, "#86527a"],
  [/river|\bror\b/i, "#86b6e2"],
  [/hydro|water/i, "#4a8fd0"],
  [/offshore|offwind/i, "#3c9a8e"],
  [/wind/i, "#72c3ae"],
  [/solar|\bpv\b|sun|csp/i, "#f2cb4e"],
];
/** Where a technology that is not known goes: among the fuels. */
const UNKNOWN_RANK = 4.5;

const ABOVE: [LevelTotal, Omit<Layer, "line">][] = [
  ["discharging", { colour: COLOURS.purple, hatch: "upright", sign: 1 }],
  ["unserved", { colour: COLOURS.red, hatch: "crossed", sign: 1 }],
  ["curtailment", { colour: COLOURS.green, hatch: "rising", sign: 1 }],
  ["charging", { colour: COLOURS.purple, hatch: "falling", sign: -1 }],
  ["excess", { colour: COLOURS.grey, hatch: "level", sign: -1 }],
];

/** MW. Less is the solver's rounding. */
const LEAST_POWER = 1e-4;

/** From zero outward, without those that are empty in the whole scope. */
export function layersOf(lines: Line[]): Layer[] {
  const taken = new Set<string>();
  let spare = 0;
  const technologies = lines
    .filter(({ axis }) => axis === "technologies")
    .map((line) => {
      const rank = KNOWN.findIndex(([words]) => words.test(line.id));
      const isFree = rank >= 0 && !taken.has(KNOWN[rank][1]);
      const colour = isFree ? KNOWN[rank][1] : schemeTableau10[spare++ % schemeTableau10.length];
      taken.add(colour);
      return { line, colour, sign: 1 as const, rank: rank < 0 ? UNKNOWN_RANK : rank };
    })
    .sort((a, b) => a.rank - b.rank);
  return [
    ...technologies,
    ...ABOVE.map(([total, looks]) => ({ line: totalIn(lines, total), ...looks })),
  ].filter(({ line }) =>
    line.values.some((value) => Math.abs(value) > (line.output.threshold ?? LEAST_POWER)),
  );
}

export function fillOf({ colour, hatch }: Layer): string {
  return hatch ? `url(#hatch-${hatch})` : colour;
}

export function hatchPatterns(layers: Layer[]): Shape {
  const tile = { width: 6, height: 6 };
  const patterns = layers.flatMap(({ colour, hatch }): Shape[] => {
    if (!hatch) return [];
    const children: Shape[] = [
      { tag: "rect", attributes: { ...tile, fill: colour, "fill-opacity": hatch === "rising" ? 0.1 : 0.45 } },
      { tag: "path", attributes: { d: HATCHES[hatch], stroke: colour, "stroke-width": 1.3 } },
    ];
    return [
      {
        tag: "pattern",
        attributes: { id: `hatch-${hatch}`, patternUnits: "userSpaceOnUse", ...tile },
        children,
      },
    ];
  });
  return { tag: "defs", attributes: {}, children: patterns };
}
