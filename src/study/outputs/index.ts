/** The catalogue of outputs as one level and as a run see it. */
import { OUTPUTS } from "./catalogue.ts";
import { MEASURES, type Output } from "./output.ts";

export { OUTPUTS };
export { isPresent, MEASURES, type Output } from "./output.ts";

type Declared = typeof OUTPUTS;

/** What outputs run along. */
export type Axis = keyof Declared;
export const AXES = Object.keys(OUTPUTS) as Axis[];

type InLevel<A extends Axis> = {
  [Key in keyof Declared[A] as Declared[A][Key] extends { level: false } ? never : Key]: Declared[A][Key];
};

type InScope<A extends Axis> = {
  [
    Key in keyof Declared[A] as Declared[A][Key] extends { scope: false }
      ? never
      : Declared[A][Key] extends { scope: { key: infer Renamed extends string } }
        ? Renamed
        : Key
  ]: Declared[A][Key];
};

type OrNull<Declaration, Value> = Declaration extends { nullable: true } ? Value | null : Value;

export type LevelKey<A extends Axis> = A extends Axis ? keyof InLevel<A> & string : never;
export type ScopeKey<A extends Axis> = A extends Axis ? keyof InScope<A> & string : never;

/** One element's outputs in a level, and over the scope. */
export type LevelRow<A extends Axis> = {
  -readonly [Key in keyof InLevel<A>]: InLevel<A>[Key] extends { measure: "state" }
    ? boolean
    : OrNull<InLevel<A>[Key], number>;
};
export type ScopeRow<A extends Axis, Value> = {
  -readonly [Key in keyof InScope<A>]: OrNull<InScope<A>[Key], Value>;
};

/** An output under the key, label and unit that it has in a level, or that it has over the scope. */
export interface Keyed<Key extends string = string> extends Output {
  key: Key;
  /** The key that it is declared under. */
  name: string;
  unit: string;
}

function viewOf(view: "level" | "scope"): Record<Axis, Keyed[]> {
  const along = (axis: Axis): Keyed[] =>
    Object.entries<Output>(OUTPUTS[axis]).flatMap(([name, output]) =>
      output[view] === false
        ? []
        : { ...output, name, key: name, unit: MEASURES[output.measure][view]!, ...output[view] },
    );
  return Object.fromEntries(AXES.map((axis) => [axis, along(axis)])) as Record<Axis, Keyed[]>;
}

export const LEVEL_OUTPUTS = viewOf("level") as { [A in Axis]: Keyed<LevelKey<A>>[] };
export const SCOPE_OUTPUTS = viewOf("scope") as { [A in Axis]: Keyed<ScopeKey<A>>[] };

export function byKey<Key extends string, Value>(
  outputs: readonly Keyed<Key>[],
  valueOf: (output: Keyed<Key>) => Value,
): Record<Key, Value> {
  const values = {} as Record<Key, Value>;
  for (const output of outputs) values[output.key] = valueOf(output);
  return values;
}
