import { STUDY_FIELDS } from "../study/catalogue.ts";
import { numberFault } from "../study/checks/numbers.ts";
import { InputError } from "../study/problems.ts";
import type { Study } from "../study/types.ts";
import { counted, isList, isRecord, showValue } from "../study/values.ts";
import { hasWindows } from "../study/windows.ts";

/** What any command that solves may ask instead of the study's own settings. */
export interface TimeOverrides {
  /** How many levels are solved together. */
  window?: number;
  /** `false` leaves the stores out. Flexible hydro stays. */
  storage?: boolean;
}

const WINDOW = STUDY_FIELDS.find(({ name }) => name === "window")!;

function checkOverrides({ window, storage }: TimeOverrides): void {
  if (storage !== undefined && typeof storage !== "boolean")
    throw new InputError(`The option "storage" is ${showValue(storage)}, but must be true or false.`);
  if (window === undefined) return;
  const fault = Number.isFinite(window) ? numberFault(window, WINDOW) : ", but must be a whole number.";
  if (fault) throw new InputError(`The option "window" is ${showValue(window)}${fault}`);
}

/**
 * The study may have errors, since these overrides can mend some. One of version 1 has nothing that they act on,
 * and stays as it is.
 */
export function withTimeOverrides(
  given: Study,
  overrides: TimeOverrides,
): { study: Study; warnings: string[] } {
  checkOverrides(overrides);
  if (!isRecord(given) || !(given.version > 1)) return { study: given, warnings: [] };
  const { window, storage } = overrides;
  const study = window === undefined ? given : { ...given, window };
  const { storage: stores, ...rest } = study;
  if (storage !== false || !isList(stores) || stores.length === 0) return { study, warnings: [] };
  const warning = `The study's storage (${counted(stores.length, "store")}) is left out, as was asked, so costs and shortfalls may come out too high.`;
  return { study: rest, warnings: [warning] };
}

/** Says so where a window was asked for in vain. The study must have no errors. */
export function idleWindowWarnings(study: Study, { window }: TimeOverrides): string[] {
  return window === undefined || hasWindows(study)
    ? []
    : [
        `A window of ${counted(window, "level")} changes nothing: without storage or flexible hydro, each level is solved alone.`,
      ];
}
