import { useEffect, useState } from "react";
import { compileNetwork } from "../../dispatch/model/network.ts";
import { SAMPLE_TOTALS, type SampleLevel } from "../../reports/tables/sample-table.ts";
import { passStates } from "../../simulation/level-request.ts";
import type { SeriesData } from "../../simulation/series/gathering.ts";
import { totalKey } from "../../simulation/series/keys.ts";
import type { Study } from "../../study/types.ts";
import { windowsOf } from "../../study/windows.ts";
import { notifyError } from "../common/notify.ts";
import { engine } from "../store/engine.ts";

const REPORT_MS = 1000;
const KEYS = SAMPLE_TOTALS.map(totalKey);

/** Turns a sample's series into its levels that are solved or have failed, with what was drawn for them. */
function levelReader(study: Study, sample: number): (data: SeriesData) => SampleLevel[] {
  const network = compileNetwork(study);
  const statesOf = passStates(network, { sample });
  const windows = windowsOf(study);
  const known: SampleLevel[][] = [];
  return ({ columns, failedLevels }) => {
    const totals = SAMPLE_TOTALS.map((total) =>
      columns.find(({ axis, id }) => axis === "totals" && id === total)!,
    );
    const placeOf = (index: number): Pick<SampleLevel, "sample" | "period" | "level" | "hours"> => {
      const { period, id, hours } = network.levels[index];
      return { sample, period: network.periods[period].id, level: id, hours };
    };
    return windows.flatMap((window, index) => {
      if (Number.isNaN(totals[0].values[window[0]])) {
        const first = placeOf(window[0]);
        const cause = failedLevels.find(
          ({ period, level }) => period === first.period && level === first.level,
        )?.cause;
        return cause === undefined ? [] : window.map((level) => ({ ...placeOf(level), cause }));
      }
      return (known[index] ??= statesOf(window).map(({ level, hydrology, year, available }) => ({
        ...placeOf(level),
        hydrology,
        year: year === undefined ? undefined : study.years![year].id,
        totals: Object.fromEntries(
          totals.map(({ id, values }) => [id, values[level]]),
        ) as SampleLevel["totals"],
        out: network.equipment.filter((_, element) => !available[element]).map(({ id }) => id),
      })));
    });
  };
}

/** Solves a sample's levels in time order, and reports those that it has on the way. `name` tells callers apart. */
export async function sampleLevels(
  study: Study,
  sample: number,
  name: string,
  signal: AbortSignal,
  onLevels: (levels: SampleLevel[]) => void,
): Promise<SampleLevel[]> {
  const levelsOf = levelReader(study, sample);
  let isOver = false;
  const report = (data?: SeriesData): void => {
    if (data && !isOver && !signal.aborted) onLevels(levelsOf(data));
  };
  const timer = setInterval(() => void engine.readSeries(name, KEYS).then(report), REPORT_MS);
  try {
    return levelsOf(await engine.series(study, { request: { sample, keys: KEYS }, keepAs: name, signal }));
  } finally {
    isOver = true;
    clearInterval(timer);
  }
}

/** A sample's levels as they are solved. */
export function useSampleLevels(study: Study, sample: number): { levels: SampleLevel[]; done: boolean } {
  const [state, setState] = useState({ study, sample, levels: [] as SampleLevel[], done: false });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const show = (levels: SampleLevel[], done = false): void => {
      if (!signal.aborted) setState({ study, sample, levels, done });
    };
    sampleLevels(study, sample, "replay", signal, show).then((levels) => show(levels, true), notifyError);
    return () => controller.abort();
  }, [study, sample]);
  return state.study === study && state.sample === sample ? state : { levels: [], done: false };
}
