import { createBrowserEngine } from "../../workers/browser/engine.ts";
import type { TripAnswer, TripRequest } from "../../workers/engine.ts";
import { sideWork } from "./side-work.ts";

/** Workers of their own, which start when they are first needed, so that a solve never waits for a table. */
const engine = createBrowserEngine();

export const useContingencyTable = sideWork<true, TripAnswer["table"]>(
  async ({ study, result }, signal) =>
    (await engine.trips(study, { level: flowsOf(result) }, { signal })).table,
);

export const useFlowsAfter = sideWork<string, TripAnswer["flowsAfter"]>(
  async ({ study, result, topic: outage }, signal) =>
    (await engine.trips(study, { level: flowsOf(result), outage }, { signal })).flowsAfter,
);

/** The rest of a result would only be copied to the worker for nothing. */
function flowsOf({ period, level, year, circuits }: TripRequest["level"]): TripRequest["level"] {
  return { period, level, year, circuits };
}
