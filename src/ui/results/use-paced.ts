import { useEffect, useRef, useState } from "react";

/** A streaming value, passed on at most once in `milliseconds`, and at once when it stops streaming. */
export function usePaced<Value>(value: Value | null, streaming: boolean, milliseconds: number): Value | null {
  const [paced, setPaced] = useState(value);
  const passedAt = useRef(-Infinity);
  useEffect(() => {
    const wait = streaming && value !== null ? passedAt.current + milliseconds - performance.now() : 0;
    const timer = setTimeout(() => {
      passedAt.current = value === null ? -Infinity : performance.now();
      setPaced(value);
    }, wait);
    return () => clearTimeout(timer);
  }, [value, streaming, milliseconds]);

  return value === null ? null : paced;
}
