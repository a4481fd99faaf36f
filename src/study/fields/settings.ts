import {
  DEFAULT_BASE_MVA,
  DEFAULT_CURRENCY,
  DEFAULT_LOSSES,
  DEFAULT_PENALTIES,
  DEFAULT_SAMPLING,
  DEFAULT_SOLVER,
  DEFAULT_WINDOW,
} from "../defaults.ts";
import { LIMITS } from "../limits.ts";
import { CONTINGENCIES, LOSS_MODELS, RUN_TOTALS, SEGMENT_FITS, SOLVERS, SUPPRESSIONS } from "../types.ts";
import { field, NOT_NEGATIVE, POSITIVE, type Field } from "./field.ts";

const PENALTY = { unit: "$/MWh", range: NOT_NEGATIVE };
const SAMPLES = { range: { min: 1, max: LIMITS.samples } };

function withDefaults(defaults: object, fields: Field[]): Field[] {
  const values = new Map<string, unknown>(Object.entries(defaults));
  return fields.map((entry) =>
    values.has(entry.name) ? { ...entry, default: values.get(entry.name) } : entry,
  );
}

export const PENALTY_FIELDS: readonly Field[] = withDefaults(DEFAULT_PENALTIES, [
  field(
    "unserved",
    "Unserved power",
    "number",
    "For demand that is not met, at a bus with no cost of its own.",
    PENALTY,
  ),
  field(
    "excess",
    "Excess generation",
    "number",
    "For forced output that is dumped, at a unit with no cost of its own.",
    PENALTY,
  ),
  field(
    "overload",
    "Overload",
    "number",
    "For flow past a safe margin or a limit, on a circuit or an interface with no cost of its own.",
    PENALTY,
  ),
  field("security", "Security violation", "number", "For flow past an emergency capacity after a trip.", {
    ...PENALTY,
    since: 2,
  }),
]);

export const LOSS_FIELDS: readonly Field[] = withDefaults(DEFAULT_LOSSES, [
  field("model", "Loss model", "choice", "How a circuit's loss follows from its angle.", {
    choices: LOSS_MODELS,
  }),
  field("segments", "Segments", "integer", "Segments per side in a piecewise model.", {
    range: { min: 1, max: LIMITS.segments },
  }),
  field(
    "maxDeviation",
    "Largest deviation",
    "number",
    "Replaces the count: each circuit takes the fewest segments that stay this near the cosine.",
    { unit: "MW", range: POSITIVE },
  ),
  field("fit", "Fit", "choice", "Whether segments span a circuit's capacity or the flows that it carries.", {
    choices: SEGMENT_FITS,
  }),
  field("suppress", "Suppress", "choice", "How fictitious losses are removed.", { choices: SUPPRESSIONS }),
  field("mipGap", "MIP gap", "number", "The relative gap at which a search over binaries stops.", {
    range: { min: 0, max: 1 },
  }),
  field("mipSeconds", "MIP time", "number", "The time that a level may spend on binaries.", {
    unit: "s",
    range: NOT_NEGATIVE,
  }),
]);

export const SAMPLING_FIELDS: readonly Field[] = withDefaults(DEFAULT_SAMPLING, [
  field("seed", "Seed", "integer", "The same seed gives the same outages and hydrology.", {
    range: { min: 0, max: Number.MAX_SAFE_INTEGER },
  }),
  field("confidence", "Confidence", "number", "The confidence of every interval, as a fraction.", {
    range: { above: 0, below: 1 },
  }),
  field(
    "minSamples",
    "Min samples",
    "integer",
    "A run does not count as converged before this many samples.",
    SAMPLES,
  ),
  field("maxSamples", "Max samples", "integer", "A run ends here, converged or not.", SAMPLES),
  field("stopOn", "Stop on", "list", "A run has converged when all of these rules hold.", {
    fields: [
      field("output", "Output", "choice", "The total to watch.", { required: true, choices: RUN_TOTALS }),
      field(
        "relativeLength",
        "Relative length",
        "number",
        "The interval's whole length over the mean, as a fraction.",
        { required: true, range: NOT_NEGATIVE },
      ),
    ],
  }),
]);

/** The top level of a study, apart from its format, version, tables and profiles. */
export const STUDY_FIELDS: readonly Field[] = [
  field("name", "Name", "text", "The study's name.", { default: "", descriptive: true }),
  field("notes", "Notes", "text", "Sources and assumptions.", { default: "", descriptive: true }),
  field("currency", "Currency", "text", "The sign shown with amounts of money.", {
    default: DEFAULT_CURRENCY,
    descriptive: true,
  }),
  field("baseMva", "Base power", "number", "The base of r and x.", {
    unit: "MVA",
    default: DEFAULT_BASE_MVA,
    range: POSITIVE,
  }),
  field("geographic", "Geographic", "boolean", "Positions are longitude and latitude.", {
    default: false,
    descriptive: true,
  }),
  field(
    "enforceMinimum",
    "Enforce minimums",
    "boolean",
    "When false, each positive thermal minimum counts as 0.",
    { default: true },
  ),
  field("carbonPrice", "Carbon price", "number", "Paid on each tonne emitted, as a production cost.", {
    unit: "$/t",
    default: 0,
    range: NOT_NEGATIVE,
    since: 2,
  }),
  field("window", "Window", "integer", "How many levels are solved together, where energy can be stored.", {
    default: DEFAULT_WINDOW,
    range: { min: 1, max: LIMITS.levels },
    since: 2,
  }),
  field("solver", "Solver", "choice", "Which solver dispatches each level.", {
    choices: SOLVERS,
    default: DEFAULT_SOLVER,
    since: 2,
  }),
  field(
    "contingencies",
    "Contingencies",
    "choice",
    "With all, the dispatch must be safe if any one circuit trips.",
    {
      choices: CONTINGENCIES,
      default: "none",
      since: 2,
    },
  ),
  field("penalties", "Penalties", "group", "The default penalties.", { fields: PENALTY_FIELDS }),
  field("losses", "Losses", "group", "The loss model and its settings.", { fields: LOSS_FIELDS }),
  field("sampling", "Sampling", "group", "The draws and the stopping rule.", { fields: SAMPLING_FIELDS }),
];
