/** Weighted k-means (Lloyd's method). It starts from equal shares of a ranking, so nothing is random. */

export interface Step {
  /** Its place in the whole scope. */
  index: number;
  hours: number;
  /** What makes steps alike, all in MW. */
  features: number[];
}

const MOST_ROUNDS = 100;
/** Bounds the work when thousands of levels are asked of one period. */
const MOST_COMPARISONS = 2e8;

function equalShares<T>(ranked: T[], count: number): T[][] {
  const start = (share: number): number => Math.floor((share * ranked.length) / count);
  return Array.from({ length: count }, (_, share) => ranked.slice(start(share), start(share + 1)));
}

export function centre(group: Step[]): number[] {
  const hours = group.reduce((sum, step) => sum + step.hours, 0);
  return group[0].features.map(
    (_, at) => group.reduce((sum, step) => sum + step.hours * step.features[at], 0) / hours,
  );
}

export function distance(a: number[], b: number[]): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] - b[at]) ** 2;
  return sum;
}

/** Exactly `count` groups, unless there are fewer steps. */
export function cluster<T extends Step>(ranked: T[], count: number): T[][] {
  let groups = equalShares(ranked, Math.min(count, ranked.length));
  const comparisons = ranked.length * groups.length * ranked[0].features.length;
  for (let round = 0; round < Math.min(MOST_ROUNDS, Math.floor(MOST_COMPARISONS / comparisons)); round++) {
    const centres = groups.map(centre);
    const sizes = groups.map((group) => group.length);
    const next: T[][] = groups.map(() => []);
    let moved = false;
    groups.forEach((group, from) => {
      for (const step of group) {
        let [to, least] = [from, distance(step.features, centres[from])];
        // A group's last step stays in it.
        for (let other = 0; other < centres.length && sizes[from] > 1; other++) {
          const apart = distance(step.features, centres[other]);
          if (apart < least * (1 - 1e-12)) [to, least] = [other, apart];
        }
        if (to !== from) sizes[from]--;
        moved ||= to !== from;
        next[to].push(step);
      }
    });
    groups = next;
    if (!moved) break;
  }
  return groups;
}
