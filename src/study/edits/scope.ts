import type { Study } from "../types.ts";
import { mapLists } from "./profiles.ts";
import { idText, isRecord, listOf, rowsOf, withField, withRows, type Row } from "./rows.ts";
import { tidy } from "./series.ts";

/** One level with its place in the scope, read from a study that may have errors. */
export interface ScopeLevel {
  /** Its place in the scope, and so in every series. */
  index: number;
  periodRow: number;
  periodId: string;
  /** Its place in its period. */
  place: number;
  id: string;
  /** 0 where the study's value is not valid. */
  hours: number;
  demandScale: number;
  level: Row;
}

/** Where a level's series values come from: levels of the old scope, with weights that sum to one. */
export type Origin = readonly { index: number; weight: number }[];

export interface PlannedLevel {
  level: Row;
  origin: Origin;
}

export interface PlannedPeriod {
  period: Row;
  levels: PlannedLevel[];
  /** The same for periods that continue one another. Absent for one that stands alone. */
  chain?: number;
}

const scopes = new WeakMap<readonly Row[], ScopeLevel[]>();

function readScope(periods: readonly Row[]): ScopeLevel[] {
  let index = 0;
  return periods.flatMap((period, periodRow) =>
    listOf(period.levels).map((entry, place) => {
      const level = isRecord(entry) ? entry : {};
      return {
        index: index++,
        periodRow,
        periodId: idText(period.id),
        place,
        id: idText(level.id),
        hours: typeof level.hours === "number" && level.hours > 0 ? level.hours : 0,
        demandScale: typeof level.demandScale === "number" ? level.demandScale : 1,
        level,
      };
    }),
  );
}

/** Every level of the scope, in order. The same list comes back until the periods change. */
export function scopeLevels(study: Study): readonly ScopeLevel[] {
  const periods = rowsOf(study, "periods");
  const levels = scopes.get(periods) ?? readScope(periods);
  scopes.set(periods, levels);
  return levels;
}

/** The scope as it stands, in a fresh form that an edit may rearrange and hand to `withScope`. */
export function planOf(study: Study): PlannedPeriod[] {
  const plan = rowsOf(study, "periods").map((period): PlannedPeriod => ({ period, levels: [] }));
  for (let row = 1; row < plan.length; row++) {
    if (study.version > 1 && plan[row].period.continues === true)
      plan[row].chain = plan[row - 1].chain ??= row;
  }
  for (const { periodRow, level, index } of scopeLevels(study)) {
    plan[periodRow].levels.push({ level, origin: [{ index, weight: 1 }] });
  }
  return plan;
}

function blend(values: readonly unknown[], origin: Origin): unknown {
  if (origin.length === 1) return values[origin[0].index];
  return tidy(origin.reduce((sum, { index, weight }) => sum + weight * (Number(values[index]) || 0), 0));
}

/** The row of a planned period. A `levels` that is no list stays for the user to mend. */
export function periodOf({ period, levels }: PlannedPeriod): Row {
  const rows = levels.map(({ level }) => level);
  return rows.length === 0 && !Array.isArray(period.levels) ? period : withField(period, "levels", rows);
}

/** Wherever an edit puts a period of a chain, it continues the one before only if that is of its chain. */
function joinedPeriods(plan: readonly PlannedPeriod[]): Row[] {
  return plan.map((planned, row) => {
    const period = periodOf(planned);
    const continues = row > 0 && plan[row - 1].chain === planned.chain;
    return planned.chain === undefined || continues === (period.continues === true)
      ? period
      : withField(period, "continues", continues || undefined);
  });
}

/** Replaces the periods, and keeps every list of values and every profile in step with their levels. */
export function withScope(study: Study, plan: readonly PlannedPeriod[]): Study {
  const oldCount = scopeLevels(study).length;
  const origins = plan.flatMap(({ levels }) => levels.map(({ origin }) => origin));
  // In a list of the wrong length nobody knows which value is whose, so it stays for the user to mend.
  return mapLists(withRows(study, "periods", joinedPeriods(plan)), (values) =>
    values.length === oldCount ? origins.map((origin) => blend(values, origin)) : values,
  );
}
