import { CATALOGUE, tablesSharingIds } from "../catalogue.ts";
import type { Study, TableName } from "../types.ts";
import { withArticle } from "../values.ts";
import { idText, rowsOf } from "./rows.ts";

export function takenIds(study: Study, table: TableName): Set<string> {
  return new Set(tablesSharingIds(table).flatMap((kind) => rowsOf(study, kind).map((row) => idText(row.id))));
}

/** Why a row whose id is now `current` cannot be given `id`; nothing when it can. */
export function whyNotId(study: Study, table: TableName, id: string, current?: string): string | undefined {
  if (id.trim() === "") return "An id cannot be empty.";
  if (id === current) return undefined;
  const holder = tablesSharingIds(table).find((kind) => rowsOf(study, kind).some((row) => row.id === id));
  return holder && `There is already ${withArticle(CATALOGUE[holder].singular)} with the id "${id}".`;
}

/** Hands out `prefix` with rising numbers from `first` on, never one that is taken, and marks each as taken. */
export function idSource(taken: Set<string>, prefix: string, first = 1): () => string {
  let number = first;
  return () => {
    while (taken.has(`${prefix}${number}`)) number++;
    taken.add(`${prefix}${number}`);
    return `${prefix}${number}`;
  };
}

/** A free id for a copy, which is then marked as taken: `Coal` gives `Coal-2`, and that gives `Coal-3`. */
export function copyId(taken: Set<string>, id: string): string {
  const stem = /^(.+)-\d+$/.exec(id)?.[1];
  return idSource(taken, `${stem !== undefined && taken.has(stem) ? stem : id}-`, 2)();
}
