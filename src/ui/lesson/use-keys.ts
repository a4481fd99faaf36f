import { useEffect, useEffectEvent } from "react";

/** Controls that move with the arrow keys themselves. */
const STEERED_CONTROLS = 'input[type="range"], [role="radio"]';

function belongsToControl({ key, target }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('[role="dialog"], [role="menu"]')) return true;
  if (key === " ") return target.matches("button, summary");
  return /^(Arrow|Home|End)/.test(key) && target.matches(STEERED_CONTROLS);
}

/**
 * Calls the action named by a pressed key's `KeyboardEvent.key`. An `early` listener comes before the others, and
 * keeps from them the keys that it takes.
 */
export function useKeys(actions: Partial<Record<string, () => void>>, early = false): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const action = actions[event.key];
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    if (!action || modified || event.defaultPrevented || belongsToControl(event)) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    addEventListener("keydown", listener, early);
    return () => removeEventListener("keydown", listener, early);
  }, [early]);
}
