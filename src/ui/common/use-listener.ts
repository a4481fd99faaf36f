import { useEffect, useEffectEvent } from "react";

/** Listens while the component is mounted, always with its latest handler. To `capture` is to hear an event early. */
export function useListener<Type extends keyof HTMLElementEventMap>(
  target: EventTarget,
  type: Type,
  handler: (event: HTMLElementEventMap[Type]) => void,
  { capture = false } = {},
): void {
  const handle = useEffectEvent(handler);
  useEffect(() => {
    const listener = (event: Event): void => handle(event as HTMLElementEventMap[Type]);
    target.addEventListener(type, listener, capture);
    return () => target.removeEventListener(type, listener, capture);
  }, [target, type, capture]);
}
