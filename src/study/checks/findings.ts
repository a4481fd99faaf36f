import { CATALOGUE } from "../catalogue.ts";
import type { Problem } from "../problems.ts";
import { didYouMean } from "../suggest.ts";
import type { TableName } from "../types.ts";
import { capitalised, counted, showValue, someNames } from "../values.ts";

/** A row of a table, or the study's top level when there is no table. */
export interface Place {
  table?: TableName;
  row?: number;
  id?: unknown;
  /** A part of the row, such as `level "peak"`. */
  part?: string;
}

interface Group {
  first: Place;
  field?: string;
  count: number;
  names: unknown[];
  /** What they have, to the end of the message. */
  words: (count: number) => string;
}

const MOST_LISTED = 1000;
/** Ids compared in search of likely fixes, so that many bad references in a large study stay quick. */
const SUGGESTION_BUDGET = 2_000_000;

function nameOf({ table, row = 0, id, part }: Place): string {
  if (table === undefined) return part ?? "Study";
  const { singular } = CATALOGUE[table];
  const name = typeof id === "string" && id !== "" ? showValue(id) : `in row ${row + 1}`;
  return `${capitalised(singular)} ${name}${part ? `, ${part}` : ""}`;
}

function problemAt(severity: Problem["severity"], message: string, place: Place, field?: string): Problem {
  const { table, row, id } = place;
  return {
    severity,
    message,
    ...(table && { table }),
    ...(row !== undefined && { row }),
    ...(typeof id === "string" && { id }),
    ...(field !== undefined && { field }),
  };
}

/** Collects the problems of one study. Errors stand alone; warnings of one kind become one, with a count. */
export class Findings {
  private readonly errors: Problem[] = [];
  private readonly warnings: Problem[] = [];
  private readonly groups = new Map<string, Group>();
  private unlistedErrors = 0;
  private budget = SUGGESTION_BUDGET;

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  /** Past this point errors are only counted, so their wording need not be built. */
  get isFull(): boolean {
    return this.errors.length >= MOST_LISTED;
  }

  error(place: Place, field: string | undefined, text: string): void {
    if (this.isFull) this.unlistedErrors++;
    else this.errors.push(problemAt("error", `${nameOf(place)}: ${text}`, place, field));
  }

  /** A whole sentence about the study rather than one row. */
  general(severity: Problem["severity"], message: string, place: Place = {}, field?: string): void {
    (severity === "error" ? this.errors : this.warnings).push(problemAt(severity, message, place, field));
  }

  /** One warning for all places of a `kind`. It names them, and says by the first one's `words` what they have. */
  warn(kind: string, place: Place, field: string | undefined, words: Group["words"]): void {
    const key = `${place.table} ${kind}`;
    let group = this.groups.get(key);
    if (!group) {
      if (this.groups.size >= MOST_LISTED) return;
      this.groups.set(key, (group = { first: place, field, count: 0, names: [], words }));
    }
    if (group.count++ < 3) group.names.push(place.id ?? place.row);
  }

  /** `didYouMean`, while the budget lasts. */
  suggestion(word: string, candidates: ReadonlySet<string>): string {
    if (this.isFull || this.budget < 0) return "";
    this.budget -= candidates.size;
    return didYouMean(word, candidates);
  }

  list(): Problem[] {
    const grouped = [...this.groups.values()].map(({ first, field, count, names, words }) => {
      const table = first.table && CATALOGUE[first.table];
      const who = table
        ? `${counted(count, table.singular, table.plural)} (${someNames(names, count)})`
        : "The study";
      return problemAt(
        "warning",
        `${who} ${table && count > 1 ? "have" : "has"} ${words(count)}`,
        first,
        field,
      );
    });
    const rest: Problem[] = this.unlistedErrors
      ? [{ severity: "error", message: `Not listed: ${counted(this.unlistedErrors, "more error")}.` }]
      : [];
    return [...this.errors, ...rest, ...this.warnings, ...grouped];
  }
}
