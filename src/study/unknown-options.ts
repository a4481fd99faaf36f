import { nearest } from "./suggest.ts";
import { isRecord, showValue } from "./values.ts";

/** Every option of a type, so that the compiler finds one that is left out. */
export type OptionNames<Options> = Record<keyof Options, true>;

/** A slip of the keys, or else a longer or shorter form of one name, as `numSamples` or `progress`. */
function likelyName(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase().replace(/[^a-z]/g, "");
  const akin = known.filter(
    (candidate) =>
      typed.length > 3 &&
      (typed.includes(candidate.toLowerCase()) || candidate.toLowerCase().includes(typed)),
  );
  return nearest(name, known) ?? akin.at(0);
}

/**
 * Warns of each option that `owner` does not have. They are not refused, since programs may pass more than is
 * needed. `advice` is what to say of the names that belong somewhere else.
 */
export function unknownOptions(
  owner: string,
  options: unknown,
  known: readonly string[],
  advice: ReadonlyMap<string, string> = new Map(),
): string[] {
  const all = `Its options are ${known.join(", ")}.`;
  if (options === undefined || options === null) return [];
  if (!isRecord(options))
    return [`${owner} takes its options as an object, so ${showValue(options)} has no effect. ${all}`];
  return Object.keys(options)
    .filter((name) => !known.includes(name) && options[name] !== undefined)
    .map((name) => {
      const likely = likelyName(name, known);
      const hint = advice.get(name) ?? (likely === undefined ? all : `Did you mean "${likely}"?`);
      return `${owner} has no option ${showValue(name)}, so it has no effect. ${hint}`;
    });
}
