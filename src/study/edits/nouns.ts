import type { TableName } from "../types.ts";

/** What one row of each table is called in a sentence. */
export const NOUNS: Record<TableName, string> = {
  buses: "bus",
  circuits: "circuit",
  links: "link",
  thermal: "thermal unit",
  hydro: "hydro unit",
  renewables: "renewable unit",
  periods: "period",
};

export function plural(noun: string): string {
  return noun.endsWith("s") ? `${noun}es` : `${noun}s`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural(noun)}`;
}

/** The first few names, and how many more there are. */
export function someOf(names: readonly string[], shown = 8): string {
  const first = names.slice(0, shown).join(", ");
  return names.length > shown ? `${first} and ${(names.length - shown).toLocaleString("en-US")} more` : first;
}
