import { CATALOGUE, ELEMENT_TABLES } from "../study/catalogue.ts";
import { levelCount, scopeHours } from "../study/series.ts";
import type { Study } from "../study/types.ts";
import { counted, someNames } from "../study/values.ts";
import type { ImportNotes } from "./imported.ts";

/** What a study holds, in two sentences. */
export function describeContents(study: Study): string[] {
  const elements = ELEMENT_TABLES.flatMap((table) => {
    const { kind, singular, plural } = CATALOGUE[table];
    const count = study[table]?.length;
    if (!count) return [];
    return table === "links" ? counted(count, kind) : counted(count, singular, plural);
  });
  return [
    `${elements.join(", ") || "No elements"}.`,
    `${counted(study.periods.length, "period")}, ${counted(levelCount(study), "level")}, ${counted(scopeHours(study.periods), "hour")}.`,
  ];
}

/** Gathers an import's notes. One that is given for many items is said once, with the first few. */
export class Notes {
  private readonly lists = {
    read: new Map<string, Set<string>>(),
    assumed: new Map<string, Set<string>>(),
    leftOut: new Map<string, Set<string>>(),
  };

  private add(list: keyof ImportNotes, sentence: string, item?: string): void {
    const items = this.lists[list].get(sentence) ?? new Set();
    this.lists[list].set(sentence, item === undefined ? items : items.add(item));
  }

  /** Each sentence is given without its full stop. */
  read(sentence: string, item?: string): void {
    this.add("read", sentence, item);
  }

  assume(sentence: string, item?: string): void {
    this.add("assumed", sentence, item);
  }

  leaveOut(sentence: string, item?: string): void {
    this.add("leftOut", sentence, item);
  }

  finish(): ImportNotes {
    const sentences = (list: keyof ImportNotes): string[] =>
      [...this.lists[list]].map(([sentence, items]) =>
        items.size ? `${sentence}: ${someNames([...items])}.` : `${sentence}.`,
      );
    return { read: sentences("read"), assumed: sentences("assumed"), leftOut: sentences("leftOut") };
  }
}
