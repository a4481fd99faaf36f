import { checkStudy } from "../study/check.ts";
import { samplingOf } from "../study/defaults.ts";
import { InputError } from "../study/problems.ts";
import type { Study } from "../study/types.ts";
import { someNames } from "../study/values.ts";
import { pack, unpack } from "./container.ts";
import { passOf } from "./pass.ts";
import type { RunResult } from "./results.ts";
import { Run } from "./run.ts";
import {
  type Header,
  type OpenedRun,
  identityMismatch,
  lacksKeptSamples,
  openSavedRun,
  versionOf,
} from "./saved-run.ts";
import { append, recountedTotals } from "./statistics.ts";

export interface PartFile {
  name: string;
  /** Called again when the part's turn comes, so that a thousand parts are never in memory together. */
  read(): Promise<Uint8Array>;
}

/** A part without its numbers. */
interface Label extends Pick<Header, "identity"> {
  file: PartFile;
  index: number;
  count: number;
  samples: number;
  confidence: number;
  /** It was asked to keep every sample. */
  keeps: boolean;
  thinned: boolean;
}

export interface MergeOptions {
  /** Parts that all kept every sample do so unasked. */
  keepSamples?: boolean;
}

const MOST_NAMED = 20;

/** A finished shard's last checkpoint as a part. `warnings` are those from reading the study. */
export function makePart(checkpoint: Uint8Array, study: Study, warnings: string[]): Uint8Array {
  const { header, numbers } = unpack<Header>("checkpoint", checkpoint, "The checkpoint");
  return pack<Header>("part", { ...header, source: { study, warnings } }, [numbers], versionOf(header));
}

async function readPart(
  file: PartFile,
): Promise<OpenedRun & Required<Pick<Header, "source">> & { label: Label }> {
  const part = openSavedRun("part", await file.read(), file.name);
  const { source, identity, plan } = part.header;
  if (!source || !plan.shard || !plan.samples) throw new InputError(`${file.name} is damaged or cut short.`);
  const { confidence } = samplingOf(source.study);
  const history = { keeps: plan.keepSamples === true, thinned: lacksKeptSamples(part.header) };
  const label = { file, identity, ...plan.shard, samples: plan.samples, confidence, ...history };
  return { ...part, source, label };
}

function mismatchOf(found: Label, wanted: Label): string | null {
  if (found.samples !== wanted.samples)
    return `other settings: ${found.samples} samples, not ${wanted.samples}`;
  if (found.count !== wanted.count) return `other settings: ${found.count} shards, not ${wanted.count}`;
  if (found.confidence !== wanted.confidence)
    return `other settings: confidence ${found.confidence}, not ${wanted.confidence}`;
  return identityMismatch(found.identity, wanted.identity);
}

/** A part of the run that most parts are of, so that it is the odd ones that get named. */
function commonest(labels: Label[]): Label {
  const runs: { label: Label; parts: number }[] = [];
  for (const label of labels) {
    const run = runs.find((known) => mismatchOf(label, known.label) === null);
    if (run) run.parts++;
    else runs.push({ label, parts: 1 });
  }
  return runs.reduce((best, run) => (run.parts > best.parts ? run : best)).label;
}

/** The parts in shard order. Throws with all that is wrong with the set. */
function inOrder(labels: Label[], faults: string[]): Label[] {
  const found = new Map<number, Label>();
  if (labels.length > 0) {
    const wanted = commonest(labels);
    for (const label of labels) {
      const { file, index, count } = label;
      const mismatch = mismatchOf(label, wanted);
      const twin = found.get(index)?.file;
      if (mismatch)
        faults.push(`${file.name} does not belong with ${wanted.file.name}: it was made with ${mismatch}.`);
      else if (twin) faults.push(`Shard ${index}/${count} is given twice: ${twin.name} and ${file.name}.`);
      else found.set(index, label);
    }
    const missing: string[] = [];
    for (let index = 1; index <= wanted.count && missing.length < MOST_NAMED; index++)
      if (!found.has(index)) missing.push(`${index}/${wanted.count}`);
    const more = wanted.count - found.size - missing.length;
    if (missing.length === 1) faults.push(`The part of shard ${missing[0]} is missing.`);
    else if (missing.length > 1)
      faults.push(
        `The parts of shards ${missing.join(", ")}${more > 0 ? ` and ${more} more` : ""} are missing.`,
      );
  }
  if (faults.length > 0) throw new InputError(faults.join("\n"));
  return [...found.values()].sort((a, b) => a.index - b.index);
}

/** The run that the parts make together, given in any order. Its `seconds` are the sum of theirs. */
export async function mergeParts(
  files: PartFile[],
  options: MergeOptions = {},
): Promise<{ study: Study; result: RunResult }> {
  if (files.length === 0) throw new InputError("There are no parts to merge.");
  const labels: Label[] = [];
  const faults: string[] = [];
  for (const file of files) {
    try {
      labels.push((await readPart(file)).label);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
    }
  }
  const ordered = inOrder(labels, faults);
  const { file, samples, identity } = ordered[0];
  const { study, warnings } = (await readPart(file)).source;
  const error = checkStudy(study).find(({ severity }) => severity === "error");
  if (error) throw new InputError(`The study in ${file.name} has an error. ${error.message}`);

  const keepSamples = options.keepSamples === true || ordered.every(({ keeps }) => keeps);
  const thinned = ordered.filter((label) => label.thinned).map((label) => label.file.name);
  if (keepSamples && thinned.length > 0)
    throw new InputError(
      `Not every sample can be kept: the history in ${someNames(thinned)} is thinned. Run those shards again with --keep-samples, or merge without it.`,
    );

  const run = new Run(study, { samples, keepSamples, ...passOf(identity) });
  for (const label of ordered)
    append(run.statistics, (await readPart(label.file)).laidOut(run.layout).statistics, keepSamples);
  // So that the totals are those of a single run to the last digit.
  const { mean, squares } = recountedTotals(run.statistics, run.weights);
  run.statistics.moments.mean.set(mean);
  run.statistics.moments.squares.set(squares);
  const result = run.result();
  return { study, result: { ...result, warnings: [...new Set([...warnings, ...result.warnings])] } };
}
