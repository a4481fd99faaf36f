/** Readers of the flags' values. Commander puts their complaints after the flag's name and the value. */
import { InvalidArgumentError } from "commander";
import type { Shard } from "../simulation/sampler.ts";
import type { Field } from "../study/catalogue.ts";
import { numberFault } from "../study/checks/numbers.ts";
import { type Range, field } from "../study/fields/field.ts";
import { nearest } from "../study/suggest.ts";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function readChoice(text: string, choices: readonly string[]): string {
  if (choices.includes(text)) return text;
  const likely = nearest(text, choices);
  throw new InvalidArgumentError(
    `${likely ? `Did you mean "${likely}"? ` : ""}The choices are ${choices.join(", ")}.`,
  );
}

/** Holds a value to the same rules as that field of a study. */
export function reader(rules: Field): (text: string) => string | number {
  return (text) => {
    if (rules.choices) return readChoice(text, rules.choices);
    if (!DECIMAL.test(text))
      throw new InvalidArgumentError(`It must be a ${rules.kind === "integer" ? "whole " : ""}number.`);
    const fault = numberFault(Number(text), rules);
    if (fault) throw new InvalidArgumentError(`It is ${text}${fault}`);
    return Number(text);
  };
}

export function readerOf(fields: readonly Field[], name: string): ReturnType<typeof reader> {
  return reader(fields.find((candidate) => candidate.name === name)!);
}

export function numberIn(kind: "number" | "integer", range: Range): ReturnType<typeof reader> {
  return reader(field("", "", kind, "", { range }));
}

export function readShard(text: string): Shard {
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Write it as I/N, with I from 1 to N: 3/8 is the third of eight.");
}

/** For a flag that may be given several times. */
export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Splits at commas, but not inside an id that holds one. */
export function listedIds(lists: string[], rows: { id: string }[]): string[] {
  const known = new Set(rows.map(({ id }) => id));
  const ids: string[] = [];
  for (const pieces of lists.map((list) => list.split(","))) {
    while (pieces.length > 0) {
      let count = pieces.length;
      while (count > 1 && !known.has(pieces.slice(0, count).join(","))) count--;
      const id = pieces.splice(0, count).join(",");
      ids.push(known.has(id) ? id : id.trim());
    }
  }
  return ids.filter((id) => id !== "");
}
