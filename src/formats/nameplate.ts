/**
 * A unit's `nameplate`, unless its `max` is that in every level: the field makes the file version 2.
 * A series that reaches it is not enough, since merging hours into levels lowers the peak.
 */
export function nameplateFor(max: number | number[] | null, installed: number): { nameplate?: number } {
  const isNeeded = installed > 0 && installed < Infinity && [max].flat().some((mw) => mw !== installed);
  return isNeeded ? { nameplate: installed } : {};
}
