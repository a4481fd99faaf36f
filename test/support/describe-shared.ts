import { describe, it } from "vitest";
import { hasShared, whySkipped } from "./shared.ts";

/** A suite that reads ../shared. Without that folder it is skipped, and says why. */
export function describeShared(name, suite) {
  describe(name, hasShared ? suite : () => it(name, (context) => context.skip(whySkipped)));
}
