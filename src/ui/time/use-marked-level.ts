import { useEffect, useState } from "react";

/** Up to this many levels, a chart is drawn again faster than a held key repeats. */
const QUICK_LEVELS = 500;
const REST_MS = 200;

/** The level for a chart to point out. In a long scope it waits for the cursor to rest, so that keys stay quick. */
export function useMarkedLevel(level: number | undefined, levelCount: number): number | undefined {
  const [rested, setRested] = useState(level);
  useEffect(() => {
    const timer = setTimeout(() => setRested(level), REST_MS);
    return () => clearTimeout(timer);
  }, [level]);
  return levelCount <= QUICK_LEVELS ? level : rested;
}
