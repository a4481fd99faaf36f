import * as z from "zod/mini";
import { type Axis, SCOPE_OUTPUTS } from "../study/outputs/index.ts";
import { InputError } from "../study/problems.ts";
import { CONTINGENCIES, LOSS_MODELS, SEGMENT_FITS, SOLVERS, SUPPRESSIONS } from "../study/types.ts";
import { ZERO_TOTALS, isFirstOutput } from "./first-outputs.ts";
import { ELEMENT_AXES } from "./layout.ts";
import {
  type Estimate,
  RESULT_FORMAT,
  RESULT_VERSIONS,
  type RunResult,
  STOP_REASONS,
  resultVersion,
} from "./results.ts";

// Compiling a schema would need `new Function`, which the page's policy forbids.
z.config({ jitless: true });

const NEWEST_VERSION = Math.max(...Object.values(RESULT_VERSIONS));

const id = z.string();
const count = z.int().check(z.nonnegative());
const halfWidth = z.nullable(z.number().check(z.nonnegative()));
const estimate = z.object({ mean: z.number(), halfWidth });

/** Each output along an axis, as `value`. Those of later releases are kept as they are. */
function outputs(
  axis: Axis,
  value: z.ZodMiniType,
  others: Record<string, z.ZodMiniType> = {},
): z.ZodMiniType {
  const declared = SCOPE_OUTPUTS[axis].map(({ key, nullable }): [string, z.ZodMiniType] => {
    const schema = nullable ? z.nullable(value) : value;
    return [key, isFirstOutput(axis, key) ? schema : z.optional(schema)];
  });
  return z.catchall(
    z.object({ ...others, ...Object.fromEntries(declared) }),
    axis === "totals" ? value : z.unknown(),
  );
}

/** A table that earlier releases lack. */
const later = (row: z.ZodMiniType): z.ZodMiniType => z._default(z.array(row), () => []);

const totals = outputs("totals", estimate);
const numbers = z.array(z.number());

const thinned = z.object({
  curve: z.array(z.object({ samples: count, totals })),
  sketches: outputs("totals", z.object({ low: numbers, high: numbers, count: z.array(count) })),
});

const place = z.object({ period: id, level: id });
const windowSpan = z.object({ first: place, last: place, levels: count });

const runResult = z.object({
  format: z.literal(RESULT_FORMAT),
  version: z.literal(Object.values(RESULT_VERSIONS)),
  samples: count,
  drawn: count,
  stoppedBy: z.enum(STOP_REASONS),
  planned: z.optional(z.boolean()),
  year: z.optional(id),
  seconds: z.number(),
  warnings: z.array(z.string()),
  failedLevels: z.array(
    z.object({ sample: count, period: id, level: id, cause: z.string(), window: z.optional(windowSpan) }),
  ),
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
  contingencies: z._default(z.enum(CONTINGENCIES), "none"),
  fingerprint: z.string(),
  totals,
  periods: z.array(z.object({ id, totals })),
  ...Object.fromEntries(ELEMENT_AXES.map((axis) => [axis, z.array(outputs(axis, estimate, { id }))])),
  storage: later(outputs("storage", estimate, { id })),
  interfaces: later(outputs("interfaces", estimate, { id })),
  interchanges: later(outputs("interchanges", estimate, { from: id, to: id })),
  security: later(
    z.object({ circuit: id, outage: id, hours: estimate, cost: estimate, violation: estimate }),
  ),
  securityCost: z.optional(z.object({ samples: count, totals, baseTotals: totals })),
  areas: z.array(outputs("areas", estimate, { id, periodPrices: z.array(estimate) })),
  periodPrices: z.object({ mean: z.array(numbers), halfWidth: z.array(z.array(halfWidth)) }),
  circuitLevels: z.object({ solved: count, fictitious: count }),
  history: z.object({
    sample: z.array(count),
    totals: outputs("totals", numbers),
    weights: z.optional(z.array(z.number().check(z.gt(0)))),
    thinned: z.optional(thinned),
  }),
});

const allHave = (length: number, lists: unknown[][]): boolean =>
  lists.every((list) => list.length === length);

function holdsItsSamples({ version, samples, history }: RunResult): boolean {
  const { sample, totals, thinned, weights = sample } = history;
  if (version !== resultVersion({ history }) || !allHave(sample.length, [weights, ...Object.values(totals)]))
    return false;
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
  const { totals, thinned } = result.history;
  const names = (holder: object): string => Object.keys(holder).sort().join();
  const holders = [...periods, ...(thinned?.curve ?? [])].map((entry) => entry.totals);
  if (
    [totals, thinned?.sketches ?? totals, ...holders].some((holder) => names(holder) !== names(result.totals))
  )
    return "totals";
  if (!holdsItsSamples(result)) return "history";
  if (!allHave(mean.length && buses.length, [mean, halfWidth])) return "periodPrices";
  if (!allHave(periods.length, [...mean, ...halfWidth])) return "periodPrices";
  return areas.every((area) => area.periodPrices.length === periods.length) ? null : "areas";
}

/** For a result from before there were stores, contingencies or costs of links. It is changed in place. */
function withKnownZeros(result: RunResult): RunResult {
  const { totals, periods, history, samples } = result;
  const zeroLike = ({ halfWidth }: Estimate): Estimate => ({
    mean: 0,
    halfWidth: halfWidth === null ? null : 0,
  });
  for (const link of result.links) link.cost ??= zeroLike(link.flow);
  for (const total of ZERO_TOTALS.filter((name) => !(name in totals))) {
    for (const holder of [{ totals }, ...periods, ...(history.thinned?.curve ?? [])])
      holder.totals[total] = zeroLike(holder.totals.demand);
    history.totals[total] = history.sample.map(() => 0);
    if (history.thinned) history.thinned.sketches[total] = { low: [0], high: [0], count: [samples] };
  }
  return result;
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
  const result = parsed.data as RunResult;
  const fault = parsed.success ? raggedTable(result) : parsed.error.issues[0].path.join(".");
  if (parsed.success && fault === null) return withKnownZeros(result);
  throw new InputError(
    `The stored results are damaged: "${fault}" is missing or wrong. Run the study again.`,
  );
}
