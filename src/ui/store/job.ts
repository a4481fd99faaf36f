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
  stop: () => void;
  /** Ends the work and ignores whatever else it reports. */
  abandon(): void;
}

const LONGEST_REPORT_DELAY_MS = 1000;

/** Each report restarts the views' deferred drawing, which on a slow machine would then never finish. */
function whenIdle(task: () => void): void {
  if ("requestIdleCallback" in globalThis) requestIdleCallback(task, { timeout: LONGEST_REPORT_DELAY_MS });
  else setTimeout(task);
}

export function createJob<Result>(
  store: Pick<StoreApi<JobState<Result>>, "getState"> & { setState(state: Partial<JobState<Result>>): void },
): Job<Result> {
  let current: AbortController | null = null;
  return {
    async start(work) {
      current?.abort();
      const controller = (current = new AbortController());
      let unshown: Partial<JobState<Result>> | null = null;
      const show = (state?: Partial<JobState<Result>>): void => {
        if (current === controller && (unshown ?? state)) store.setState({ ...unshown, ...state });
        unshown = null;
      };
      const onProgress = ({ result, ...progress }: Progress<Result>): void => {
        if (!unshown) whenIdle(() => show());
        unshown = { ...unshown, progress, ...(result && { result }) };
      };
      store.setState({ running: true, progress: null, error: null });
      try {
        show({
          running: false,
          progress: null,
          result: await work({ signal: controller.signal, onProgress }),
        });
      } catch (error) {
        show({ running: false, progress: null, error: messageOf(error) });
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
