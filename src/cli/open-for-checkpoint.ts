/** Reads a file again as an earlier release did, where today's import no longer shows what that was. */
import { studyOfCheckpoint, withSteadyBranches } from "../simulation/continued-study.ts";
import { isFromBeforeStores } from "../simulation/saved-run.ts";
import { laterValues } from "../study/version.ts";
import type { Checkpoint } from "../workers/engine.ts";
import { type OpenedStudy, openStudy } from "./open-study.ts";
import type { StudyFlags } from "./options.ts";

const BEFORE_STORES =
  "The checkpoint was made before imports read storage, so the run goes on as with --no-storage. To use the stores, run from the first sample.";
const BEFORE_VARYING_LIMITS =
  "The checkpoint was made before imports read limits that vary, so the run goes on with each at its tightest, and with no cost on links. To use them, run from the first sample.";

/** A limit's tightest hour is lost once hours are merged into levels. */
async function withLimitsFor(
  checkpoint: Checkpoint,
  opened: OpenedStudy,
  file: string,
  flags: StudyFlags,
): Promise<OpenedStudy | undefined> {
  if (studyOfCheckpoint(opened.study, checkpoint)) return opened;
  if (!laterValues(opened.study, 1).some(({ varies }) => varies)) return undefined;
  const { study, warnings } = await openStudy(file, flags, withSteadyBranches);
  return studyOfCheckpoint(study, checkpoint) && { study, warnings: [...warnings, BEFORE_VARYING_LIMITS] };
}

/** Where no reading fits the checkpoint, it is today's, for the run to refuse. */
export async function openForCheckpoint(
  file: string,
  flags: StudyFlags,
  checkpoint?: Checkpoint,
): Promise<OpenedStudy> {
  const opened = await openStudy(file, flags);
  if (!checkpoint) return opened;
  const fitting = await withLimitsFor(checkpoint, opened, file, flags);
  if (fitting || !isFromBeforeStores(checkpoint)) return fitting ?? opened;
  // An import can put a store in the place of a unit, or of a bus and its links.
  const storeless = { ...flags, storage: false };
  const earlier = await withLimitsFor(checkpoint, await openStudy(file, storeless), file, storeless);
  return earlier ? { ...earlier, warnings: [...earlier.warnings, BEFORE_STORES] } : opened;
}
