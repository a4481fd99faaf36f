import { field, NOT_NEGATIVE, POSITIVE, type Field } from "./field.ts";

const FACTOR = { required: true, range: NOT_NEGATIVE };

export const LEVEL_FIELDS: readonly Field[] = [
  field("id", "Id", "id", "Unique in its period.", { required: true }),
  field("hours", "Hours", "number", "How long the level lasts.", {
    required: true,
    unit: "h",
    range: POSITIVE,
  }),
  field("demandScale", "Demand scale", "number", "Multiplies every bus's demand.", {
    default: 1,
    range: NOT_NEGATIVE,
  }),
];

export const PERIOD_FIELDS: readonly Field[] = [
  field("id", "Id", "id", "Unique among the periods.", { required: true }),
  field(
    "hydrology",
    "Hydrology",
    "group",
    "The triangular distribution of the hydrology factor. Without one the factor is 1.",
    {
      fields: [
        field("low", "Low", "number", "The driest factor.", FACTOR),
        field("mode", "Mode", "number", "The likeliest factor.", FACTOR),
        field("high", "High", "number", "The wettest factor.", FACTOR),
      ],
    },
  ),
  field("cycles", "Cycles", "number", "How often its levels repeat in it: each lasts its hours over this.", {
    default: 1,
    range: POSITIVE,
    since: 2,
  }),
  field("continues", "Continues", "boolean", "It is cut into windows together with the period before it.", {
    default: false,
    since: 2,
  }),
  field("levels", "Levels", "list", "The period's load levels, which share its outages and hydrology.", {
    required: true,
    fields: LEVEL_FIELDS,
  }),
];

/** A weather year also has `profiles`, in the form of the study's own. */
export const YEAR_FIELDS: readonly Field[] = [
  field("id", "Id", "id", "Unique among the weather years.", { required: true }),
  field("weight", "Weight", "number", "A sample draws it with a chance in proportion to this.", {
    default: 1,
    range: NOT_NEGATIVE,
  }),
];
