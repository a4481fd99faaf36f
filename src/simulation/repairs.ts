import type { Level } from "../study/types.ts";

/** An element that fails and is repaired within a period. Its outage rate is above 0 and below 1. */
export interface Repairable {
  rate: number;
  repairHours: number;
}

/** One bit for each level of a period. */
export type DownLevels = Uint8Array;

/**
 * The state after t hours depends on the state now by exp(−t / (repairHours · (1 − rate))). Past this many of
 * those times, that is below the grain of a uniform draw.
 */
const FORGOTTEN = 40;

export function isDown(levels: DownLevels, place: number): boolean {
  return (levels[place >> 3] & (1 << (place & 7))) !== 0;
}

/**
 * Alternates between down and up for exponential times, and notes the state at each level's start. A level so long
 * that the state before it is forgotten is leapt over, so none costs more than about 20 draws.
 */
export function downLevels(
  { rate, repairHours }: Repairable,
  startsDown: boolean,
  levels: readonly Level[],
  nextUniform: () => number,
): DownLevels {
  const marks = new Uint8Array(Math.ceil(levels.length / 8));
  const upHours = (repairHours * (1 - rate)) / rate;
  const memory = FORGOTTEN * repairHours * (1 - rate);
  let down = startsDown;
  const stay = (): number => -(down ? repairHours : upHours) * Math.log1p(-nextUniform());
  let hoursLeft = stay();
  for (let place = 0; place < levels.length; place++) {
    if (down) marks[place >> 3] |= 1 << (place & 7);
    const { hours } = levels[place];
    if (hours > memory) {
      down = nextUniform() < rate;
      hoursLeft = stay();
    } else for (hoursLeft -= hours; hoursLeft < 0; hoursLeft += stay()) down = !down;
  }
  return marks;
}
