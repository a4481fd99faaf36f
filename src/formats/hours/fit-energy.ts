/** A few real days never have quite the energy of all that they stand for. */

const MOST_BENDS = 6;

/**
 * Moves values, in their order, until their weighted sum is `energy`. `least` and `most` stay where they are and
 * are never passed, so that nights stay dark and no unit outgrows its size.
 */
export function fitEnergy(
  values: number[],
  weights: number[],
  energy: number,
  least: number,
  most: number,
): number[] {
  const range = most - least;
  const sumOf = (term: (at: number) => number): number =>
    weights.reduce((sum, weight, at) => sum + weight * term(at), 0);
  const weight = sumOf(() => 1);
  if (range === 0 || weight === 0) return values;
  const wanted = (energy - least * weight) / range;
  const gapOf = (shares: number[]): number => wanted - sumOf((at) => shares[at]);
  const isMet = (gap: number): boolean => Math.abs(gap) <= 1e-12 * weight;
  let shares = values.map((value) => (value - least) / range);
  if (isMet(gapOf(shares))) return values;
  // u + a·u·(1 − u) rises from 0 to 1 while |a| ≤ 1.
  for (let round = 0; round < MOST_BENDS && !isMet(gapOf(shares)); round++) {
    const room = sumOf((at) => shares[at] * (1 - shares[at]));
    const bend = Math.max(-1, Math.min(1, gapOf(shares) / room));
    shares = shares.map((share) => share + bend * share * (1 - share));
  }
  const gap = gapOf(shares);
  if (!isMet(gap)) {
    // The values lie at the ends, as those of a unit that is on or off do, so all move towards one end.
    const end = gap > 0 ? 1 : 0;
    const way = gap / sumOf((at) => end - shares[at]);
    shares = shares.map((share) => share + way * (end - share));
  }
  return shares.map((share) => (share >= 1 ? most : Math.min(most, least + range * Math.max(0, share))));
}
