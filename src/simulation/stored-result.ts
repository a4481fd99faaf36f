import * as z from "zod/mini";
import { InputError } from "../study/problems.ts";
import { LOSS_MODELS, RUN_TOTALS, SEGMENT_FITS, SOLVERS, SUPPRESSIONS } from "../study/types.ts";
import { RESULT_FORMAT, RESULT_VERSIONS, type RunResult, STOP_REASONS, resultVersion } from "./results.ts";

// Compiling a schema would need `new Function`, which the page's policy forbids.
z.config({ jitless: true });

const NEWEST_VERSION = Math.max(...Object.values(RESULT_VERSIONS));

const id = z.string();
const count = z.int().check(z.nonnegative());
const halfWidth = z.nullable(z.number().check(z.nonnegative()));
const estimate = z.object({ mean: z.number(), halfWidth });
const totals = z.record(z.enum(RUN_TOTALS), estimate);
const branches = z.array(
  z.object({
    id,
    flow: estimate,
    losses: estimate,
    fictitiousLosses: estimate,
    revenue: estimate,
    congestedHours: estimate,
  }),
);

const thinned = z.object({
  curve: z.array(z.object({ samples: count, totals })),
  sketches: z.record(
    z.enum(RUN_TOTALS),
    z.object({ low: z.array(z.number()), high: z.array(z.number()), count: z.array(count) }),
  ),
});

const runResult = z.object({
  format: z.literal(RESULT_FORMAT),
  version: z.literal(Object.values(RESULT_VERSIONS)),
  samples: count,
  drawn: count,
  stoppedBy: z.enum(STOP_REASONS),
  seconds: z.number(),
  warnings: z.array(z.string()),
  failedLevels: z.array(z.object({ sample: count, period: id, level: id, cause: z.string() })),
  unlistedFailedLevels: z.optional(count),
  fallbackLevels: count,
  seed: z.number(),
  confidence: z.number().check(z.gt(0), z.lt(1)),
  losses: z.object({
    model: z.enum(LOSS_MODELS),
    segments: z.number(),
    maxDeviation: z.optional(z.number()),
    fit: z.enum(SEGMENT_FITS),
    suppress: z.enum(SUPPRESSIONS),
    mipGap: z.number(),
    mipSeconds: z.number(),
  }),
  solver: z.optional(z.enum(SOLVERS)),
  fingerprint: z.string(),
  totals,
  periods: z.array(z.object({ id, totals })),
  buses: z.array(z.object({ id, price: estimate, unserved: estimate, lossOfLoadHours: estimate })),
  circuits: branches,
  links: branches,
  units: z.array(
    z.object({
      id,
      energy: estimate,
      cost: estimate,
      income: estimate,
      capacityFactor: z.nullable(estimate),
    }),
  ),
  technologies: z.array(z.object({ id, energy: estimate, cost: estimate })),
  areas: z.array(z.object({ id, price: estimate, periodPrices: z.array(estimate) })),
  periodPrices: z.object({ mean: z.array(z.array(z.number())), halfWidth: z.array(z.array(halfWidth)) }),
  circuitLevels: z.object({ solved: count, fictitious: count }),
  history: z.object({
    sample: z.array(count),
    totals: z.record(z.enum(RUN_TOTALS), z.array(z.number())),
    thinned: z.optional(thinned),
  }),
});

const allHave = (length: number, lists: unknown[][]): boolean =>
  lists.every((list) => list.length === length);

function holdsItsSamples({ version, samples, history }: RunResult): boolean {
  const { sample, totals, thinned } = history;
  if (version !== resultVersion({ history }) || !allHave(sample.length, Object.values(totals))) return false;
  if (!thinned) return sample.length === samples;
  return (
    sample.length > 0 &&
    thinned.curve.at(-1)?.samples === samples &&
    Object.values(thinned.sketches).every(
      ({ low, high, count }) =>
        allHave(count.length, [low, high]) && count.reduce((a, b) => a + b, 0) === samples,
    )
  );
}

/** The first table whose length disagrees with the rest of the result. */
function raggedTable(result: RunResult): string | null {
  const { periodPrices, periods, buses, areas } = result;
  const { mean, halfWidth } = periodPrices;
  if (!holdsItsSamples(result)) return "history";
  if (!allHave(mean.length && buses.length, [mean, halfWidth])) return "periodPrices";
  if (!allHave(periods.length, [...mean, ...halfWidth])) return "periodPrices";
  return areas.every((area) => area.periodPrices.length === periods.length) ? null : "areas";
}

/** Checks the results found in a file or in storage. Throws `InputError` where they cannot be trusted. */
export function readRunResult(stored: unknown): RunResult {
  const { format, version } = (stored ?? {}) as { format?: unknown; version?: unknown };
  if (format !== RESULT_FORMAT) throw new InputError("The stored results are not those of an Ohmbench run.");
  if (typeof version === "number" && version > NEWEST_VERSION)
    throw new InputError(
      `The stored results are of version ${version}, from a newer Ohmbench; this one reads up to version ${NEWEST_VERSION}.`,
    );
  const parsed = runResult.safeParse(stored);
  const fault = parsed.success ? raggedTable(parsed.data) : parsed.error.issues[0].path.join(".");
  if (parsed.success && fault === null) return parsed.data;
  throw new InputError(
    `The stored results are damaged: "${fault}" is missing or wrong. Run the study again.`,
  );
}
