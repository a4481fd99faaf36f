import { useEffect, useState } from "react";
import type { SampleLevel } from "../../reports/tables/sample-table.ts";
import type { Study } from "../../study/types.ts";
import { messageOf } from "../common/notify.ts";
import { engine } from "../store/engine.ts";

const REPORT_MS = 300;

/** Solves a sample's levels one after another, and yields what each came to. */
export async function* sampleLevels(
  study: Study,
  sample: number,
  signal?: AbortSignal,
): AsyncGenerator<SampleLevel> {
  for (const { id: period, levels } of study.periods) {
    for (const { id: level, hours } of levels) {
      if (signal?.aborted) return;
      const place = { sample, period, level };
      try {
        const { totals, hydrology, year, circuits, links, units, storage } = await engine.solve(study, place);
        const out = [...circuits, ...links, ...units, ...storage]
          .filter(({ available }) => !available)
          .map(({ id }) => id);
        yield { ...place, hours, totals, hydrology, year, out };
      } catch (error) {
        yield { ...place, hours, cause: messageOf(error) };
      }
    }
  }
}

/** A sample's levels as they are solved. */
export function useSampleLevels(study: Study, sample: number): { levels: SampleLevel[]; done: boolean } {
  const [state, setState] = useState({ study, sample, levels: [] as SampleLevel[], done: false });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    void (async () => {
      const levels: SampleLevel[] = [];
      let reportedAt = performance.now();
      for await (const level of sampleLevels(study, sample, signal)) {
        levels.push(level);
        if (signal.aborted || performance.now() - reportedAt < REPORT_MS) continue;
        reportedAt = performance.now();
        setState({ study, sample, levels: [...levels], done: false });
      }
      if (!signal.aborted) setState({ study, sample, levels, done: true });
    })();
    return () => controller.abort();
  }, [study, sample]);
  return state.study === study && state.sample === sample ? state : { levels: [], done: false };
}
