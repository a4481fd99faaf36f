/** A row or a column of a level is named like `forward2[L13]`: its kind, perhaps a number, and a user's id. */
export interface Name {
  kind: string;
  number: string;
  id: string;
}

export function parseName(name: string): Name {
  const [, kind = name, number = "", id = ""] = /^([a-z]+)(\d*)\[(.*)]$/is.exec(name) ?? [];
  return { kind, number, id };
}

/** The heading under which each kind of row stands, with what it says. */
const ROW_GROUPS: { kinds: string[]; title: string; note: string }[] = [
  {
    kinds: ["balance"],
    title: "Balance at each bus",
    note: "What enters, less what leaves and half of each circuit’s loss, equals the demand in MW.",
  },
  {
    kinds: ["energy"],
    title: "Energy of each store",
    note: "What it keeps of the level before, takes in and gives out leaves what it holds. Each term is per hour of the level, and an inflow or an initial energy stands on the right.",
  },
  {
    kinds: ["water"],
    title: "Water of each flexible unit",
    note: "Its output over the window, weighted by hours, is its reference there, plus extra water, less what is unused.",
  },
  { kinds: ["flowLaw"], title: "Flow on each circuit", note: "A flow follows the angles at its ends." },
  {
    kinds: ["interface"],
    title: "Limits of each interface",
    note: "Its members’ flows, each times its factor, add up to within its limits, or pay for an overload.",
  },
  {
    kinds: ["security"],
    title: "Flows after a trip",
    note: "A|B is circuit A if B trips: its own flow and its share of B’s stay within its emergency capacity, or pay for a violation. Only the pairs that solving needed are written.",
  },
  { kinds: ["segments"], title: "Segments", note: "Forward less backward segments add up to the flow." },
  {
    kinds: ["sides", "line"],
    title: "Loss inequalities",
    note: "A flow is split by direction, and its loss lies at or above each segment’s line.",
  },
  {
    kinds: ["oneSide", "opensForward", "opensBackward", "fillsForward", "fillsBackward"],
    title: "Order of filling",
    note: "One side is in use, and a segment is in use only once the one before it is full.",
  },
];

export function rowGroupOf(kind: string): { title: string; note: string } {
  return ROW_GROUPS.find(({ kinds }) => kinds.includes(kind)) ?? { title: kind, note: "" };
}

export const COLUMN_MEANINGS = new Map([
  ["angle", "A bus’s voltage angle, in radians. One in each island is the reference"],
  ["output", "A unit’s output, or a hydro unit’s scheduled part, in MW"],
  ["step", "Output within a step of a unit’s cost, in MW"],
  ["extra", "Hydro output above its reference, in MW"],
  ["extraWater", "A flexible unit’s water above its reference, over the window, in MWh"],
  ["unusedWater", "A flexible unit’s reference that it does not use, over the window, in MWh"],
  ["charge", "What a store takes from its bus, in MW"],
  ["discharge", "What a store gives to its bus, in MW"],
  ["stored", "What a store holds at the level’s end, in MWh"],
  ["spill", "Inflow that a store does not keep, in MW"],
  ["shortfall", "What a store lacks of its target at the window’s end, in MWh"],
  ["excess", "Must-run output that is dumped, in MW"],
  ["busExcess", "Negative demand that is dumped, in MW"],
  ["unserved", "Demand that is not served, in MW"],
  ["flow", "A circuit’s flow within its safe margins, in MW"],
  ["overload", "Flow past the forward margin, in MW"],
  ["overloadBackward", "Flow past the backward margin, in MW"],
  ["interfaceOverload", "Flow past an interface’s forward limit, in MW"],
  ["interfaceOverloadBackward", "Flow past an interface’s backward limit, in MW"],
  ["violation", "Forward flow past the emergency capacity of A if B trips, written A|B, in MW"],
  ["violationBackward", "Backward flow past the emergency capacity of A if B trips, written A|B, in MW"],
  ["forward", "Forward flow, by segment where numbered, in MW"],
  ["backward", "Backward flow, by segment where numbered, in MW"],
  ["loss", "A circuit’s loss, in MW"],
  ["usesForward", "Whether a forward segment is in use"],
  ["usesBackward", "Whether a backward segment is in use"],
  ["sentForward", "Power that a link sends forward, in MW"],
  ["sentBackward", "Power that a link sends backward, in MW"],
]);
