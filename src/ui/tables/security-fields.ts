import { isSecure } from "../../study/defaults.ts";
import { rowsOf } from "../../study/edits/index.ts";
import { SECURITY_NAMES } from "../../study/fields/elements.ts";
import type { Study } from "../../study/types.ts";

/** What a circuit does after a trip matters in a secure study. What is set shows all the same. */
export function showsSecurity(study: Study): boolean {
  return (
    isSecure(study) ||
    rowsOf(study, "circuits").some((circuit) => SECURITY_NAMES.some((name) => circuit[name] !== undefined))
  );
}
