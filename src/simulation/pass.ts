/** What a job's samples are: random draws, each weather year once, or the one planned pass. */
import { EQUIPMENT_TABLES, rowsIn } from "../study/catalogue.ts";
import { InputError } from "../study/problems.ts";
import type { Equipment, Hydrology, Study } from "../study/types.ts";
import { showValue } from "../study/values.ts";
import { inEffect } from "../study/version.ts";
import { notFound } from "./unknown-id.ts";
import { type ListedSample, everyYear, slicesOf, yearDrawer, yearsOf } from "./years.ts";

export interface Pass {
  /** One pass with no forced outage, hydrology at its mode and the study's own profiles. */
  planned?: boolean;
  /** The id of the weather year whose profiles the planned pass takes instead. */
  year?: string;
}

/** Only what is set, as results and checkpoints hold it. */
export function passOf({ planned, year }: Pass): Pass {
  if (planned !== undefined && typeof planned !== "boolean")
    throw new InputError(`The option "planned" is ${showValue(planned)}, but must be true or false.`);
  if (year !== undefined && !planned)
    throw new InputError(
      `The weather year ${showValue(year)} can be chosen only for a planned pass, since each sample draws its own. Add --planned (in the library, planned: true).`,
    );
  return { ...(planned && { planned }), ...(year !== undefined && { year }) };
}

/** Within a sentence. */
export function passText({ planned, year }: Pass): string {
  if (!planned) return "random draws";
  return year === undefined ? "the planned pass" : `the planned pass in weather year ${showValue(year)}`;
}

/** Throws `InputError` where the study has no such year. */
export function yearIndex(study: Study, id: string | undefined, owner = "The study"): number | undefined {
  if (id === undefined) return undefined;
  const ids = yearsOf(study).map((year) => year.id);
  if (!ids.includes(id)) throw notFound(`${owner} has no weather year`, id, ids);
  return ids.indexOf(id);
}

export function variesWithHydrology(study: Study, hydrology?: Hydrology): boolean {
  return hydrology !== undefined && hydrology.low < hydrology.high && (study.hydro ?? []).length > 0;
}

function drawsByPeriod(study: Study): boolean {
  const mayFail = ({ inService, outageRate = 0, maintenance = [] }: Equipment): boolean =>
    inService !== false &&
    outageRate > 0 &&
    outageRate < 1 &&
    study.periods.some(({ id }) => !maintenance.includes(id));
  return (
    study.periods.some(({ hydrology }) => variesWithHydrology(study, hydrology)) ||
    rowsIn(inEffect(study), EQUIPMENT_TABLES).some(mayFail)
  );
}

/** Whether two samples can differ. If not, a run takes one. */
export function isRandom(study: Study): boolean {
  return drawsByPeriod(study) || slicesOf(study).length > 1;
}

/** The samples whose weighted mean is exact, in order. Nothing, where outages or hydrology must be drawn. */
export function listedSamples(studies: Study[], { planned, year }: Pass = {}): ListedSample[] | undefined {
  if (!planned) return studies.some(drawsByPeriod) ? undefined : everyYear(studies);
  const owners = studies.length > 1 ? ["The base", "The other study"] : [];
  return [{ years: studies.map((study, index) => yearIndex(study, year, owners[index])), weight: 1 }];
}

/** The ids of the weather years in a sample of a job, for those of its studies that took one. */
export function sampleYears(studies: Study[], job: Pass & { seed: number }): (sample: number) => string[] {
  if (job.planned) return () => (job.year === undefined ? [] : [job.year]);
  const listed = listedSamples(studies);
  const drawers = studies.map((study) => yearDrawer(study, job.seed));
  return (sample) =>
    studies.flatMap((study, index) => {
      const year = listed ? listed[sample - 1]?.years[index] : drawers[index](sample).year;
      return year === undefined ? [] : yearsOf(study)[year].id;
    });
}
