import { isSecure } from "../../study/defaults.ts";
import { rowsOf } from "../../study/edits/index.ts";
import { SECURITY_FIELDS } from "../../study/fields/elements.ts";
import type { Study } from "../../study/types.ts";

export const SECURITY_NAMES = SECURITY_FIELDS.map(({ name }) => name);

/** What a circuit does after a trip matters in a secure study. What is set shows all the same. */
export function showsSecurity(study: Study): boolean {
  return (
    isSecure(study) ||
    rowsOf(study, "circuits").some((circuit) => SECURITY_NAMES.some((name) => circuit[name] !== undefined))
  );
}
