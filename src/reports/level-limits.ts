import type { LevelResult } from "../dispatch/results/level-result.ts";
import { yearsOf } from "../simulation/years.ts";
import { limitAt } from "../study/ratings.ts";
import type { Circuit, Series, Study } from "../study/types.ts";

type Place = Pick<LevelResult, "period" | "level" | "year">;

/** Reads a limit in the level and the weather year that a result is of. No limit stays none. */
export function limitsIn(
  study: Study,
  { period, level, year }: Place,
): (limit?: Series) => number | undefined {
  const index = study.periods
    .flatMap(({ id, levels }) => levels.map((own) => id === period && own.id === level))
    .indexOf(true);
  const profiles = { ...study.profiles, ...yearsOf(study).find(({ id }) => id === year)?.profiles };
  return (limit) => (limit === undefined ? undefined : limitAt(limit, index, profiles));
}

/** By id, with that level's capacity and margins as plain numbers. */
export function circuitsIn(study: Study, place: Place): Map<string, Circuit> {
  const at = limitsIn(study, place);
  return new Map(
    study.circuits?.map((circuit) => {
      const { id, capacity, safeForward, safeBackward } = circuit;
      return [
        id,
        { ...circuit, capacity: at(capacity), safeForward: at(safeForward), safeBackward: at(safeBackward) },
      ];
    }),
  );
}
