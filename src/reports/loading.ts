/**
 * How full a circuit, link or interface is, for the diagram, the tables and the reports alike.
 * A limit may be a series, so a row goes through a `Rating` before its limits are read.
 */
import type { LevelResult } from "../dispatch/results/level-result.ts";
import { isRecord, profileValues, scopeLevels, valueInLevel } from "../study/edits/index.ts";
import { inYear } from "../study/edits/years.ts";
import type { Study } from "../study/types.ts";
import { isList, isNumber } from "../study/values.ts";
import { isVarying } from "../study/version.ts";

const LIMITS = [
  "capacity",
  "capacityForward",
  "capacityBackward",
  "safeForward",
  "safeBackward",
  "forward",
  "backward",
] as const;

/** A circuit, a link or an interface of a study that may have errors. */
export type RatedBranch = Partial<Record<(typeof LIMITS)[number], unknown>>;

/** Gives a row with one number for each limit that varies. A row that has none comes back as it is. */
export type Rating = <Row extends RatedBranch>(row: Row) => Row;

function ratingBy(valueOf: (series: unknown) => number | undefined): Rating {
  return (row) =>
    LIMITS.reduce(
      (rated, limit) => (isVarying(row[limit]) ? { ...rated, [limit]: valueOf(row[limit]) } : rated),
      row,
    );
}

/** The limits in the level with this index in the scope, by the study's own profiles. */
export function ratingAt(study: Study, level: number): Rating {
  return ratingBy((series) => valueInLevel(study, series, level));
}

export function indexOfSolved(
  study: Study,
  { period, level }: Pick<LevelResult, "period" | "level">,
): number {
  return scopeLevels(study).findIndex(({ periodId, id }) => periodId === period && id === level);
}

/** The limits in a solved level, in its weather year. */
export function ratingIn(study: Study, solved: Pick<LevelResult, "period" | "level" | "year">): Rating {
  return ratingAt(inYear(study, solved.year), indexOfSolved(study, solved));
}

/**
 * The limits' means over the scope's hours and over these weather years. A mean flow's share of such a limit is
 * the energy carried as a share of what could have been, so a branch that is always full is at 100 %.
 */
export function meanRating(study: Study, years: { id?: string; chance: number }[]): Rating {
  const levels = scopeLevels(study);
  const scopeHours = levels.reduce((sum, { hours }) => sum + hours, 0);
  const means = new Map<unknown, number>();
  const meanOf = (values: unknown): number => {
    if (!isList(values)) return NaN;
    if (!means.has(values))
      means.set(
        values,
        levels.reduce((sum, { hours, index }) => sum + hours * Number(values[index]), 0) / scopeHours,
      );
    return means.get(values)!;
  };
  const weathers = years.map(({ id, chance }) => ({ study: inYear(study, id), chance }));
  return ratingBy((series) =>
    isRecord(series)
      ? weathers.reduce(
          (sum, { study, chance }) =>
            sum + chance * Number(series.base) * meanOf(profileValues(study, series.profile)),
          0,
        )
      : meanOf(series),
  );
}

/** MW past a margin that are only the solver's rounding. */
const LEAST_OVERLOAD = 1e-3;

/** The hard limit that a flow of this sign runs toward. */
export function capacityFor(branch: RatedBranch, flow: number): number | undefined {
  const capacity = branch.capacity ?? (flow < 0 ? branch.capacityBackward : branch.capacityForward);
  return isNumber(capacity) ? capacity : undefined;
}

/** The safe margin that a flow of this sign meets before the capacity, if it meets one. */
export function marginFor(branch: RatedBranch, flow: number): number | undefined {
  const margin = flow < 0 ? branch.safeBackward : branch.safeForward;
  return isNumber(margin) && margin < (capacityFor(branch, flow) ?? Infinity) ? margin : undefined;
}

/** Whether a flow of this sign may meet a safe margin in some level. It needs no `Rating`. */
export function hasMarginFor(branch: RatedBranch, flow: number): boolean {
  const margin = flow < 0 ? branch.safeBackward : branch.safeForward;
  const varies = isVarying(margin) || (isNumber(margin) && isVarying(branch.capacity));
  return varies || marginFor(branch, flow) !== undefined;
}

export function hasMargin(branch: RatedBranch): boolean {
  return [1, -1].some((flow) => hasMarginFor(branch, flow));
}

/** An interface's limit for a flow of this sign. */
export function interfaceLimitFor({ forward, backward }: RatedBranch, flow: number): number | undefined {
  const limit = flow < 0 ? backward : forward;
  return isNumber(limit) ? limit : undefined;
}

/** MW past the safe margin. */
export function overloadOf(branch: RatedBranch, flow: number): number {
  const over = Math.abs(flow) - (marginFor(branch, flow) ?? Infinity);
  return over > LEAST_OVERLOAD ? over : 0;
}

/**
 * The flow as a share of the limit at which congestion begins: the safe margin, or else the capacity.
 * Nothing where there is no limit, or a limit of zero, of which no flow is a share.
 */
export function loadingOf(branch: RatedBranch, flow: number): number | undefined {
  const limit = marginFor(branch, flow) ?? capacityFor(branch, flow);
  return limit ? Math.abs(flow) / limit : undefined;
}
