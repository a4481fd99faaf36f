/** The rules of an interface's members. That each is a circuit or a link is checked with its field. */
import { isList, rowsOf, showValue } from "../values.ts";
import type { Context } from "./context.ts";

export function checkMembers(context: Context): void {
  const { findings } = context;
  context.eachRow(["interfaces"], ({ members }, place) => {
    if (isList(members) && members.length === 0)
      findings.error(place, "members", "members is empty. Add a circuit or a link, or delete the interface.");
    const counts = new Map<string, number>();
    for (const { id } of rowsOf(members)) {
      if (typeof id !== "string") continue;
      counts.set(id, (counts.get(id) ?? 0) + 1);
      if (counts.get(id) === 2)
        findings.error(
          place,
          "members",
          `members lists ${showValue(id)} twice. List it once, with one factor.`,
        );
    }
    const idle = rowsOf(members).find(({ factor }) => factor === 0);
    const words = (): string =>
      `a member whose factor is 0, so that its flow does not count: ${showValue(idle?.id)}.`;
    if (idle) findings.warn("zero factor", place, "members", words);
  });
}
