import type { Study } from "../../study/types.ts";
import { straysOf } from "../../study/version.ts";
import type { Reading } from "../tables/reading.ts";

/** `merged` with the version that the table needs. The notes name what that puts into effect in `before`. */
export function withVersionRead(before: Study, merged: Study, { version, notes }: Reading): Study {
  if (version <= before.version) return merged;
  for (const { id, field } of straysOf(before))
    notes.assume(
      `The study becomes version ${version}, in which its ${field} is no longer an unknown field`,
      typeof id === "string" ? id : undefined,
    );
  return { ...merged, version };
}
