/** Which way each branch of a cut points. */
import { BRANCH_TABLES } from "../catalogue.ts";
import type { Study } from "../types.ts";
import { idText, rowsOf, type Row } from "./rows.ts";

type Ends = readonly [from: string, to: string];

const endsOf = ({ from, to }: Row): Ends => [idText(from), idText(to)];

/** The area of each bus that has one. */
export function areasOfBuses(study: Study): Map<string, string> {
  const pairs = rowsOf(study, "buses").map(({ id, area }) => [idText(id), idText(area)] as const);
  return new Map(pairs.filter(([, area]) => area !== ""));
}

function neighboursWithout(study: Study, cut: ReadonlySet<Row>): Map<string, string[]> {
  const neighbours = new Map<string, string[]>();
  const join = (bus: string, other: string): void =>
    void (neighbours.get(bus)?.push(other) ?? neighbours.set(bus, [other]));
  for (const branch of BRANCH_TABLES.flatMap((table) => rowsOf(study, table))) {
    if (cut.has(branch) || branch.inService === false) continue;
    const [from, to] = endsOf(branch);
    join(from, to);
    join(to, from);
  }
  return neighbours;
}

/** One side of the cut: the ends that are known to lie on it, and how far each bus is from the nearest. */
class Side {
  readonly hops = new Map<string, number>();
  readonly areas = new Set<string | undefined>();
  private readonly neighbours: Map<string, string[]>;

  constructor(neighbours: Map<string, string[]>) {
    this.neighbours = neighbours;
  }

  add(start: string, area: string | undefined): void {
    if (area !== undefined) this.areas.add(area);
    this.hops.set(start, 0);
    const queue = [start];
    for (const bus of queue) {
      const next = this.hops.get(bus)! + 1;
      for (const other of this.neighbours.get(bus) ?? []) {
        if ((this.hops.get(other) ?? Infinity) <= next) continue;
        this.hops.set(other, next);
        queue.push(other);
      }
    }
  }
}

/**
 * 1 for each branch that crosses the cut as most of them do, and −1 for the others. Without the branches the
 * network may fall apart, which tells the sides. Otherwise areas do, and then the nearness of the ends.
 */
export function orientations(study: Study, branches: readonly Row[]): number[] {
  const neighbours = neighboursWithout(study, new Set(branches));
  const areas = areasOfBuses(study);
  const [sending, receiving] = [new Side(neighbours), new Side(neighbours)];
  const tests: ((side: Side, bus: string) => number)[] = [
    (side, bus) => Number(side.hops.has(bus)),
    (side, bus) => Number(side.areas.has(areas.get(bus))),
    (side, bus) => -(side.hops.get(bus) ?? 0),
  ];
  const signOf = ([from, to]: Ends): number | undefined =>
    tests
      .map((fit) =>
        Math.sign(fit(sending, from) + fit(receiving, to) - fit(sending, to) - fit(receiving, from)),
      )
      .find((sign) => sign !== 0);

  const ends = branches.map(endsOf);
  const signs = ends.map(() => 1);
  const waiting = new Set(ends.keys());
  const place = (index: number, sign: number): void => {
    const [from, to] = sign > 0 ? ends[index] : ends[index].toReversed();
    sending.add(from, areas.get(from));
    receiving.add(to, areas.get(to));
    signs[index] = sign;
    waiting.delete(index);
  };
  while (waiting.size > 0) {
    const before = waiting.size;
    for (const index of waiting) {
      const sign = signOf(ends[index]);
      if (sign) place(index, sign);
    }
    // Where nothing tells, the next one keeps its own direction.
    if (waiting.size === before) place(waiting.values().next().value!, 1);
  }
  return signs.reduce((sum, sign) => sum + sign, 0) < 0 ? signs.map((sign) => -sign) : signs;
}
