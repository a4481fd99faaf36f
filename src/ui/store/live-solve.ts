import { yearsOf } from "../../simulation/years.ts";
import { EQUIPMENT_TABLES, rowsIn } from "../../study/catalogue.ts";
import type { Study } from "../../study/types.ts";
import { sameValue } from "../../study/values.ts";
import { hasWindows, windowsOf } from "../../study/windows.ts";
import type { LevelRequest } from "../../workers/engine.ts";
import { messageOf } from "../common/notify.ts";
import { engine } from "./engine.ts";
import { levelIndex, useLevel } from "./level.ts";
import { useStudy } from "./study.ts";

/** The request without the period, level, year or outages that an edit has removed; itself where there are none. */
function withinStudy(request: LevelRequest, study: Study): LevelRequest {
  let kept = request;
  const period = study.periods.find(({ id }) => id === request.period);
  if (request.period !== undefined && !period) kept = { ...kept, period: undefined, level: undefined };
  else if (request.level !== undefined && !period?.levels.some(({ id }) => id === request.level)) {
    kept = { ...kept, level: undefined };
  }
  if (request.year !== undefined && !yearsOf(study).some(({ id }) => id === request.year))
    kept = { ...kept, year: undefined };
  if (request.outages?.length) {
    const ids = new Set(rowsIn(study, EQUIPMENT_TABLES).map(({ id }) => id));
    const outages = request.outages.filter((id) => ids.has(id));
    if (outages.length < request.outages.length) kept = { ...kept, outages };
  }
  return kept;
}

/** A solve that a change has overtaken may go on for this long, since ending it costs a new worker. */
export const PATIENCE_MS = 1500;

interface Solve {
  study: Study;
  request: LevelRequest;
  stop: AbortController;
}

/** One solve is under way at a time, so a drag or a slider never builds a queue. */
let solving: Solve | null = null;

/** Whether it solves the window of the level that is now asked for, which then comes at once. */
function isOfShownWindow({ study, request }: Solve): boolean {
  const { request: now } = useLevel.getState();
  const passOf = ({ period, level, ...pass }: LevelRequest): LevelRequest => pass;
  if (study !== useStudy.getState().study || !hasWindows(study) || !sameValue(passOf(request), passOf(now)))
    return false;
  const levels = [request, now].map((asked) => levelIndex(study, asked));
  return windowsOf(study).some((window) => levels.every((level) => window.includes(level)));
}

function overtake(overtaken: Solve): void {
  setTimeout(
    () => solving === overtaken && !isOfShownWindow(overtaken) && overtaken.stop.abort(),
    PATIENCE_MS,
  );
}

export function solveShownLevel(): void {
  const { study, hasErrors } = useStudy.getState();
  if (hasErrors) {
    useLevel.setState({ status: "invalid", result: null, solvedStudy: null, cause: null });
    return;
  }
  const { request } = useLevel.getState();
  const kept = withinStudy(request, study);
  if (kept !== request) return useLevel.setState({ request: kept });
  useLevel.setState({ status: "solving" });
  if (solving) overtake(solving);
  else void solve(study, request);
}

async function solve(study: Study, request: LevelRequest): Promise<void> {
  const { opened } = useStudy.getState();
  const isLatest = (): boolean =>
    useStudy.getState().study === study && useLevel.getState().request === request;
  const stop = new AbortController();
  const { signal } = stop;
  solving = { study, request, stop };
  try {
    const result = await engine.solve(study, request, {
      signal,
      onNotice: (notice) => useLevel.setState({ notice }),
    });
    const now = useStudy.getState();
    if (now.opened === opened && !now.hasErrors) {
      useLevel.setState({
        result,
        solvedStudy: study,
        cause: null,
        status: isLatest() ? "solved" : "solving",
      });
    }
  } catch (error) {
    const status = error instanceof Error && error.name === "LevelFailure" ? "failed" : "fault";
    if (isLatest() && !signal.aborted)
      useLevel.setState({ result: null, solvedStudy: null, status, cause: messageOf(error) });
  }
  solving = null;
  if (useLevel.getState().notice) useLevel.setState({ notice: null });
  if (!isLatest() || signal.aborted) solveShownLevel();
}

/** Solves the shown level now, and again after each change of the study or of the request. */
export function keepLevelSolved(): void {
  useStudy.subscribe((now, before) => {
    if (now.opened !== before.opened) {
      useLevel.setState({ request: {}, result: null, solvedStudy: null, cause: null });
    } else if (now.study !== before.study) solveShownLevel();
  });
  useLevel.subscribe((now, before) => {
    if (now.request !== before.request) solveShownLevel();
  });
  solveShownLevel();
}
