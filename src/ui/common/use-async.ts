import { useEffect, useState } from "react";
import { messageOf } from "./notify.ts";

export interface Answer<Value> {
  /** The last answer stays while the next is worked out, and beside an error. */
  value?: Value;
  error?: string;
  busy: boolean;
}

/** Runs a memoised task, and again whenever it changes. The task before it is then aborted, and not heard. */
export function useAsync<Value>(task: (signal: AbortSignal) => Promise<Value>): Answer<Value> {
  const [state, setState] = useState<{ task?: typeof task; value?: Value; error?: string }>({});
  useEffect(() => {
    const running = new AbortController();
    const { signal } = running;
    task(signal).then(
      (value) => signal.aborted || setState({ task, value }),
      (error: unknown) =>
        signal.aborted || setState(({ value }) => ({ task, value, error: messageOf(error) })),
    );
    return () => running.abort();
  }, [task]);
  return { value: state.value, error: state.error, busy: state.task !== task };
}
