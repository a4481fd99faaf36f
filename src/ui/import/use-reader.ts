import type { Remote } from "comlink";
import { useEffect, useState } from "react";
import { messageOf } from "../common/notify.ts";
import { inWorker } from "./reader.ts";
import type { Reader } from "./reader.worker.ts";

export type Job<T> = (reader: Remote<Reader>) => Promise<T>;

export interface JobState<T> {
  /** The last answer stays while the next is worked out, and beside an error. */
  value?: T;
  error?: string;
  busy: boolean;
}

/** Runs a memoised job in the worker, and again whenever it changes. */
export function useReader<T>(job: Job<T>): JobState<T> {
  const [state, setState] = useState<{ job?: Job<T>; value?: T; error?: string }>({});
  useEffect(() => {
    const running = new AbortController();
    inWorker(job, running.signal).then(
      (value) => setState({ job, value }),
      (error: unknown) =>
        running.signal.aborted || setState(({ value }) => ({ job, value, error: messageOf(error) })),
    );
    return () => running.abort();
  }, [job]);
  return { value: state.value, error: state.error, busy: state.job !== job };
}
