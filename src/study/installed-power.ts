import { NAMEPLATE } from "./fields/elements.ts";
import type { Series, Study } from "./types.ts";
import { isList, isNumber, isRecord, rowsOf } from "./values.ts";
import { isInVersion } from "./version.ts";

export interface RatedUnit {
  /** Only "hydro" has a `wet`. In another unit that is an unknown field. */
  kind: string;
  max: Series | null;
  nameplate?: number;
  wet?: { max?: Series };
}

/** The highest value of a series in any weather year, or its base if that is higher. What is no number counts as 0. */
function highest(series: unknown, study: Study): number {
  if (isList(series)) return series.reduce<number>((most, value) => Math.max(most, highest(value, study)), 0);
  if (!isRecord(series)) return isNumber(series) ? series : 0;
  const years = study.version > 1 ? rowsOf(study.years) : [];
  const factors = [study, ...years].map(
    ({ profiles }) => isRecord(profiles) && profiles[series.profile as string],
  );
  return highest(series.base, study) * Math.max(1, highest(factors, study));
}

/**
 * MW that a capacity factor is measured against: the nameplate, or else the highest `max` or its base.
 * `null` where that is zero or has no limit.
 */
export function installedPower(unit: RatedUnit, study: Study): number | null {
  if (unit.nameplate !== undefined && isInVersion(NAMEPLATE, study.version)) return unit.nameplate || null;
  if (unit.max === null) return null;
  const wet = unit.kind === "hydro" ? unit.wet?.max : undefined;
  return Math.max(highest(unit.max, study), highest(wet, study), 0) || null;
}
