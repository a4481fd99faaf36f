import { useEffect, useMemo, useState } from "react";
import type { StoreApi } from "zustand";
import { currencyOf } from "../../study/defaults.ts";
import { useTheme } from "../common/theme.ts";
import type { JobState } from "../store/job.ts";
import { useLevel } from "../store/level.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { useStudy } from "../store/study.ts";
import { useView } from "../store/view.ts";
import { useDiagram } from "./diagram-store.ts";
import { networkOf } from "./model/network.ts";
import { paletteOf } from "./model/palette.ts";
import { pictureOf, type Picture } from "./model/picture.ts";
import {
  differenceReadings,
  levelReadings,
  meanReadings,
  NO_READINGS,
  type Readings,
} from "./model/readings.ts";

const STREAMING_MS = 800;

/** A job's result, renewed only now and then while it streams, so that drawing leaves the cores to the solver. */
export function usePacedResult<Result>(
  store: Pick<StoreApi<JobState<Result>>, "getState" | "subscribe">,
): Result | null {
  const [result, setResult] = useState(() => store.getState().result);
  useEffect(() => {
    let renewed = 0;
    const renew = (state: JobState<Result>): void => {
      if (state.running && state.result && performance.now() - renewed < STREAMING_MS) return;
      renewed = state.result ? performance.now() : 0;
      setResult(state.result);
    };
    renew(store.getState());
    return store.subscribe(renew);
  }, [store]);
  return result;
}

/** The open study with the numbers that the workbench is set to show. Until a run has any, they are the level's. */
export function usePicture(ofTrips: Readings | null): Picture {
  const study = useStudy((state) => state.study);
  const mode = useView((state) => state.mode);
  const level = useLevel((state) => state.result);
  const solvedStudy = useLevel((state) => state.solvedStudy);
  const run = usePacedResult(useRun);
  const runStudy = useRun((state) => state.study);
  const difference = usePacedResult(usePlans);
  const base = usePlans((state) => (mode === "difference" ? state.base : null));
  const chosen = useDiagram((state) => state.colourMode);
  const theme = useTheme((state) => state.theme);

  const network = useMemo(() => networkOf(study, base), [study, base]);
  const ofLevel = useMemo(
    () => (level && solvedStudy ? levelReadings(level, solvedStudy) : NO_READINGS),
    [level, solvedStudy],
  );
  const ofScope = useMemo(() => {
    if (mode === "difference") return difference ? differenceReadings(difference, study) : NO_READINGS;
    return mode === "means" && run ? meanReadings(run, runStudy ?? study) : null;
  }, [mode, difference, run, runStudy, study]);
  const readings = ofScope ?? ofTrips ?? ofLevel;
  const colourMode =
    readings.trips === "after" || (chosen === "trips" && mode !== "level") ? "loading" : chosen;
  const currency = currencyOf(study);
  return useMemo(
    () => pictureOf(network, readings, colourMode, currency, paletteOf(theme)),
    [network, readings, colourMode, currency, theme],
  );
}
