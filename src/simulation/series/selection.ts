/** Series as the command line and the library ask for them. */
import { InputError } from "../../study/problems.ts";
import type { Study } from "../../study/types.ts";
import { isList, showValue } from "../../study/values.ts";
import { inEffect } from "../../study/version.ts";
import type { Pass } from "../pass.ts";
import { notFound } from "../unknown-id.ts";
import type { SeriesRequest } from "./gathering.ts";
import type { FollowedAxis, SeriesKey } from "./keys.ts";

/** The generation stack always comes. It is of the planned pass, unless `sample` or `mean` is given. */
export interface SeriesSelection {
  /** Ids of buses, of circuits and links, of stores and of interfaces. "all" stands for every one, unless it is an id. */
  prices?: string[];
  flows?: string[];
  stores?: string[];
  interfaces?: string[];
  sample?: number;
  /** The mean of each level over the samples that a run would draw. */
  mean?: boolean;
  /** How many samples the mean is of, instead of following the stopping rule. */
  samples?: number;
  year?: string;
}

const CHOICES: {
  option: "prices" | "flows" | "stores" | "interfaces";
  axes: FollowedAxis[];
  noun: string;
}[] = [
  { option: "prices", axes: ["buses"], noun: "bus" },
  { option: "flows", axes: ["circuits", "links"], noun: "circuit or link" },
  { option: "stores", axes: ["storage"], noun: "store" },
  { option: "interfaces", axes: ["interfaces"], noun: "interface" },
];

function keysOf(study: Study, selection: SeriesSelection): SeriesKey[] {
  return CHOICES.flatMap(({ option, axes, noun }) => {
    const ids = selection[option] ?? [];
    if (!isList(ids))
      throw new InputError(`The option "${option}" is ${showValue(ids)}, but must be a list of ids.`);
    const known = new Map(
      axes.flatMap((axis) => (study[axis] ?? []).map(({ id }) => [id, { axis, id }] as const)),
    );
    return ids.flatMap((id) => {
      if (known.has(id)) return known.get(id)!;
      if (id === "all") return [...known.values()];
      throw notFound(`The study has no ${noun}`, id, [...known.keys()]);
    });
  });
}

/** The options of the job. Throws `InputError` where the study has no such element, or the choices do not go together. */
export function seriesOrder(
  study: Study,
  selection: SeriesSelection,
): Pass & { request: SeriesRequest; samples?: number } {
  const { sample, mean, samples, year } = selection;
  if (mean && sample !== undefined)
    throw new InputError("Series are either of one sample or the mean. Ask for one of the two.");
  if (mean && year !== undefined)
    throw new InputError(
      "A mean is over the weather years that its samples draw, so it cannot be given one.",
    );
  if (!mean && samples !== undefined)
    throw new InputError(
      "A number of samples is for a mean. Add --mean (in the library, mean: true), or ask for one sample.",
    );
  // The request names the pass, so the job's own options do not.
  return {
    planned: undefined,
    year: undefined,
    samples,
    request: { keys: keysOf(inEffect(study), selection), sample, mean, year },
  };
}
