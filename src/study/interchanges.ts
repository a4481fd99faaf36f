import type { Study } from "./types.ts";

/** Two areas, in the order of their names. Flow is positive from the first to the second. */
export interface AreaPair {
  from: string;
  to: string;
}

/** The circuits and links that join two areas. The factor is −1 for one that is drawn the other way. */
export interface Tie extends AreaPair {
  members: { id: string; factor: number }[];
}

export interface Interchange extends AreaPair {
  /** MW, net. */
  flow: number;
}

type Flows = Record<"circuits" | "links", readonly { id: string; flow: number }[]>;

/** Names a pair of areas along an axis of results. */
export const areaPairId = ({ from, to }: AreaPair): string => JSON.stringify([from, to]);

export function areaPairOf(id: string): AreaPair {
  const [from, to] = JSON.parse(id) as string[];
  return { from, to };
}

/** One for each pair of areas that is joined. No order depends on that of the study's rows. */
export function tiesOf({ buses, circuits = [], links = [] }: Study): Tie[] {
  const areaOf = new Map(buses.map(({ id, area }) => [id, area]));
  const ties = new Map<string, Tie>();
  for (const { id, from, to } of [...circuits, ...links]) {
    const [near, far] = [areaOf.get(from), areaOf.get(to)];
    if (!near || !far || near === far) continue;
    const pair = near < far ? { from: near, to: far } : { from: far, to: near };
    const key = areaPairId(pair);
    if (!ties.has(key)) ties.set(key, { ...pair, members: [] });
    ties.get(key)!.members.push({ id, factor: near < far ? 1 : -1 });
  }
  for (const { members } of ties.values()) members.sort((a, b) => (a.id < b.id ? -1 : 1));
  return [...ties.keys()].sort().map((key) => ties.get(key)!);
}

/** The net flow between each pair of joined areas, in a solved level. */
export function interchangesOf(study: Study, { circuits, links }: Flows): Interchange[] {
  const flows = new Map([...circuits, ...links].map(({ id, flow }) => [id, flow]));
  return tiesOf(study).map(({ from, to, members }) => ({
    from,
    to,
    flow: members.reduce((sum, { id, factor }) => sum + factor * (flows.get(id) ?? 0), 0),
  }));
}
