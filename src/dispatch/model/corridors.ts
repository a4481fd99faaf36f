import { isOneWay } from "../../study/ratings.ts";
import type { Link, Study } from "../../study/types.ts";

/**
 * Links that stand for one line: a two-way link alone, or all the one-way links between two buses, as PyPSA models
 * write a lossy line. A line carries power one way at a time.
 */
export interface Corridor {
  /** `along` is false for a link whose `from` is the first one's `to`. */
  members: { link: number; along: boolean }[];
}

export function corridorsOf(links: Link[], study: Study): Corridor[] {
  const corridors = new Map<string | number, Corridor>();
  links.forEach(({ from, to }, link) => {
    const key = isOneWay(links[link], study) ? JSON.stringify([from, to].sort()) : link;
    const { members } = corridors.get(key) ?? corridors.set(key, { members: [] }).get(key)!;
    members.push({ link, along: members.length === 0 || links[members[0].link].from === from });
  });
  return [...corridors.values()];
}

/** MW by link. */
interface Sent {
  sentForward: Float64Array;
  sentBackward: Float64Array;
}

/** The MW that a corridor sends along its direction, and against it. */
export function sentThrough({ members }: Corridor, answer: Sent): { along: number; against: number } {
  const sent = { along: 0, against: 0 };
  for (const { link, along } of members) {
    sent.along += (along ? answer.sentForward : answer.sentBackward)[link];
    sent.against += (along ? answer.sentBackward : answer.sentForward)[link];
  }
  return sent;
}

/** The part of what each link sends that its corridor sends straight back. */
export function overlapOf(corridors: Corridor[], answer: Sent): Sent {
  const overlap = {
    sentForward: new Float64Array(answer.sentForward.length),
    sentBackward: new Float64Array(answer.sentForward.length),
  };
  for (const corridor of corridors) {
    const sent = sentThrough(corridor, answer);
    const both = Math.min(sent.along, sent.against);
    if (both <= 0) continue;
    for (const { link, along } of corridor.members) {
      overlap.sentForward[link] = answer.sentForward[link] * (both / (along ? sent.along : sent.against));
      overlap.sentBackward[link] = answer.sentBackward[link] * (both / (along ? sent.against : sent.along));
    }
  }
  return overlap;
}
