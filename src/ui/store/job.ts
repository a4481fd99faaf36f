import type { StoreApi } from "zustand";
import type { JobOptions, Progress } from "../../workers/engine.ts";
import { messageOf } from "../common/notify.ts";

/** What a run, a comparison and a difference have in common while the workers are at them. */
export interface JobState<Result> {
  running: boolean;
  progress: Omit<Progress<Result>, "result"> | null;
  /** So far while it runs, and final after. */
  result: Result | null;
  error: string | null;
}

export const IDLE_JOB = { running: false, progress: null, result: null, error: null };

export interface Job<Result> {
  /** Ends any earlier work, and streams this one's progress and result into the store. */
  start(
    work: (options: Required<Pick<JobOptions<Result>, "signal" | "onProgress">>) => Promise<Result>,
  ): Promise<void>;
  /** Ends the work and keeps what it has. */
  stop(): void;
  /** Ends the work and ignores whatever else it reports. */
  abandon(): void;
}

export function createJob<Result extends { samples: number }>(
  store: Pick<StoreApi<JobState<Result>>, "getState"> & { setState(state: Partial<JobState<Result>>): void },
): Job<Result> {
  let current: AbortController | null = null;
  return {
    async start(work) {
      current?.abort();
      const controller = (current = new AbortController());
      const report = (state: Partial<JobState<Result>>): void => {
        if (current === controller) store.setState(state);
      };
      store.setState({ running: true, progress: null, error: null });
      try {
        const result = await work({
          signal: controller.signal,
          onProgress: ({ result, ...progress }) => report(result ? { progress, result } : { progress }),
        });
        report({ running: false, progress: null, result });
      } catch (error) {
        report({ running: false, progress: null, error: messageOf(error) });
      }
    },
    stop() {
      current?.abort();
    },
    abandon() {
      current?.abort();
      current = null;
      store.setState({ running: false, progress: null });
    },
  };
}
