import type { Problem } from "../../study/problems.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { straysOf } from "../../study/version.ts";

/**
 * The problems of one table's rows. The list has one warning for all of a field's ignored values; here each has
 * its own, since it stands in a cell like a value that counts.
 */
export function rowProblems(
  study: Study,
  problems: readonly Problem[],
  table: ElementRef["table"],
): Problem[] {
  const strays = straysOf(study).filter((stray) => stray.table === table);
  const ignored = new Set<string | undefined>(strays.map(({ field }) => field));
  return [
    ...problems.filter((problem) => problem.table === table && !ignored.has(problem.field)),
    ...strays.map(({ row, field, since }): Problem => ({
      severity: "warning",
      table,
      row,
      field,
      message: `"${field}" is ignored in a study of version ${study.version}. To use it, set the version to ${since} in Problems.`,
    })),
  ];
}
