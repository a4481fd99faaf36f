import { solverOf } from "../study/defaults.ts";
import { studyWithFingerprint } from "../study/fingerprint.ts";
import type { Study } from "../study/types.ts";
import { someNames } from "../study/values.ts";
import { laterValues } from "../study/version.ts";
import { describeCheckpoint } from "./saved-run.ts";

/**
 * The study that a run goes on with: without its later fields, if the checkpoint was made before it had them.
 * A checkpoint of other data, or one that names another solver, leaves the study as it is, for the run to refuse.
 */
export function continuedStudy(given: Study, checkpoint?: Uint8Array): { study: Study; warnings: string[] } {
  const made = checkpoint && describeCheckpoint(checkpoint);
  const study = made && studyWithFingerprint(given, made.fingerprint);
  if (!study || study === given || (made.solver && made.solver !== solverOf(given)))
    return { study: given, warnings: [] };
  const fields = someNames([...new Set(laterValues(given, study.version).map(({ field }) => field))]);
  const warning = `The checkpoint was made before the study had ${fields}, so the run goes on without that. To use it, run from the first sample.`;
  return { study, warnings: [warning] };
}
