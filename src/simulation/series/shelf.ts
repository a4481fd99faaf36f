import { InputError } from "../../study/problems.ts";
import { sameValue } from "../../study/values.ts";
import type { Run } from "../run.ts";
import { Gathered } from "./gathering.ts";
import { MeanSeries } from "./mean.ts";

/** Series that an engine keeps by name, so that the page can fetch just those that it draws. */
export type Shelf = Map<string, Gathered>;

/** A checkpoint has no series, so a run that goes on from one has its mean only if that is still on the shelf. */
export function keepMean(shelf: Shelf, name: string, run: Run): void {
  const { fingerprint } = run.identity;
  const kept = shelf.get(name);
  shelf.delete(name);
  if (run.done > 0) {
    const fits =
      kept?.fingerprint === fingerprint &&
      kept.sampler.nextStep === run.nextStep &&
      sameValue(kept.sampler.pass, run.pass);
    if (fits) shelf.set(name, new Gathered(run, kept.store, fingerprint));
    return;
  }
  try {
    shelf.set(name, new Gathered(run, new MeanSeries(run.scopes[0], { all: true }), fingerprint));
  } catch (error) {
    // A study too large for its series can still be run.
    if (!(error instanceof InputError)) throw error;
  }
}
