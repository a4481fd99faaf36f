import { formatPlain } from "./number-format.ts";
import { InputError } from "./problems.ts";

/** The most that Ohmbench accepts. Each is well above real use, and bounds the time and memory of a read. */
export const LIMITS = {
  fileBytes: 200_000_000,
  unpackedBytes: 300_000_000,
  linkCharacters: 16_000,
  linkBytes: 4_000_000,
  nesting: 32,
  jsonContainers: 5_000_000,
  jsonValues: 30_000_000,
  elements: 1_000_000,
  levels: 100_000,
  elementLevels: 500_000_000,
  seriesValues: 20_000_000,
  years: 1000,
  reservoirs: 500,
  windowLevels: 10_000,
  windowElementLevels: 2_500_000,
  windowReservoirPairs: 8_000_000,
  segments: 100,
  samples: 100_000_000,
  magnitude: 1e15,
  scriptTokens: 1_000_000,
  scriptNumbers: 10_000_000,
  scriptWork: 25_000_000,
} as const;

export type LimitName = keyof typeof LIMITS;

/** What each limit counts, in words that follow its figure. */
export const LIMIT_MEANINGS: Record<LimitName, string> = {
  fileBytes: "bytes in a file",
  unpackedBytes: "unpacked bytes in a zip or workbook",
  linkCharacters: "characters in a link",
  linkBytes: "unpacked bytes in a link",
  nesting: "levels of nesting",
  jsonContainers: "objects and lists in a JSON file",
  jsonValues: "values in a JSON file",
  elements: "elements in a study",
  levels: "levels in a study",
  elementLevels: "elements × levels in a study",
  seriesValues: "series values in a study",
  years: "weather years in a study",
  reservoirs: "stores and flexible units in service",
  windowLevels: "levels in a window",
  windowElementLevels: "elements × levels in a window",
  windowReservoirPairs: "levels × (stores and flexible units)² in a window",
  segments: "segments per side",
  samples: "samples in a run",
  magnitude: "for the size of a number",
  scriptTokens: "names, texts and operators in a MATPOWER script",
  scriptNumbers: "numbers in one matrix of a MATPOWER script",
  scriptWork: "numbers read or computed by a MATPOWER script",
};

export function limitMessage(limit: LimitName, subject: string): string {
  return `${subject} passes the limit of ${formatPlain(LIMITS[limit])} ${LIMIT_MEANINGS[limit]}.`;
}

/** Refuses `amount` when it is past the limit. `subject` starts the sentence, as in "grid.zip". */
export function enforceLimit(limit: LimitName, amount: number, subject: string): void {
  if (amount > LIMITS[limit]) throw new InputError(limitMessage(limit, subject));
}
