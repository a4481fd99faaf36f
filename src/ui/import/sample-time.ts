/** How long a sample will take, judged from the study's size and the times in docs/performance.md. */
import { ELEMENT_TABLES } from "../../study/catalogue.ts";
import { lossesOf, samplingOf, solverOf } from "../../study/defaults.ts";
import { formatDuration } from "../../study/number-format.ts";
import { levelCount } from "../../study/series.ts";
import type { LossModel, SolverName, Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { reservoirsOf, windowsOf } from "../../study/windows.ts";

/** A level of a 500-bus network: alone, and in a window with this many stores. */
const NATIONAL = { elements: 1450, aloneMs: 5, inWindowMs: 15, stores: 20 };
/** Times the cube of the number of stores. */
const LINKING_MS = 3.3e-5;
const GROWTH = 1.2;
const LEAST_MS = 0.1;
const SOLVER_FACTORS: Record<SolverName, number> = { "interior-point": 1, highs: 7 };
const LOSS_FACTORS: Record<LossModel, number> = {
  none: 0.8,
  cosine: 1,
  quadratic: 1,
  variables: 3,
  inequalities: 3,
  "mixed-binary": 3,
};

function levelMs(study: Study): number {
  const elements = ELEMENT_TABLES.reduce((count, table) => count + (study[table]?.length ?? 0), 0);
  const alone = LEAST_MS + NATIONAL.aloneMs * (elements / NATIONAL.elements) ** GROWTH;
  const stores = reservoirsOf(study).length / NATIONAL.stores;
  // Half of what a window adds is more iterations, and half comes with each store.
  const added = stores && (NATIONAL.inWindowMs / NATIONAL.aloneMs - 1) * ((1 + stores) / 2);
  const linking = LINKING_MS * reservoirsOf(study).length ** 3;
  return (
    (alone * (1 + added) + linking) * SOLVER_FACTORS[solverOf(study)] * LOSS_FACTORS[lossesOf(study).model]
  );
}

/** The study must have no errors. */
function sampleSeconds(study: Study, cores: number): number {
  return (levelCount(study) * levelMs(study)) / 1000 / Math.min(cores, windowsOf(study).length);
}

export function sampleTimeText(study: Study, cores: number): string {
  const seconds = sampleSeconds(study, cores);
  const unit = seconds < 60 ? 1 : seconds < 3600 ? 60 : 3600;
  const rounded = unit * Number((seconds / unit).toPrecision(1));
  const time = seconds < 1 ? "under a second" : `roughly ${formatDuration(rounded).replace(/ 0 \w+$/, "")}`;
  return `A sample solves ${counted(levelCount(study), "level")}, and will take ${time} on ${counted(cores, "core")}.`;
}

export function sampleTimeCaveat(study: Study): string {
  const doubt =
    lossesOf(study).model === "mixed-binary"
      ? "binaries can take far longer"
      : "may be out by a factor of three";
  const samples = counted(samplingOf(study).minSamples, "sample");
  return `That is judged from its size, and ${doubt}. Where anything is random, a run takes ${samples} or more.`;
}
