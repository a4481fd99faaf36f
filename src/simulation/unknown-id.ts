import { InputError } from "../study/problems.ts";
import { nearest } from "../study/suggest.ts";
import { showValue, someNames } from "../study/values.ts";

/** `what` begins the sentence, as in "The study has no period". */
export function notFound(what: string, id: string, known: string[]): InputError {
  const likely = typeof id === "string" && nearest(id, known);
  const others = known.length > 0 ? ` It has ${someNames(known)}.` : "";
  return new InputError(
    `${what} ${showValue(id)}.${likely ? ` Did you mean ${showValue(likely)}?` : others}`,
  );
}
