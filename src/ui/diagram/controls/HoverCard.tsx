import { useEffect, useState, type ReactElement, type RefObject } from "react";
import type { Point } from "../../../study/layout/index.ts";
import { keyOf, titleOf } from "../model/network.ts";
import type { Picture } from "../model/picture.ts";
import type { Stage } from "../stage.ts";

const DELAY_MS = 180;
const GAP = 14;

interface HoverCardProps {
  stage: Stage;
  host: RefObject<HTMLElement | null>;
  picture: Picture;
}

/** The numbers of whatever the mouse rests on, which matters most where labels have dropped out. */
export function HoverCard({ stage, host, picture }: HoverCardProps): ReactElement | null {
  const [hover, setHover] = useState<{ key: string; at: Point } | null>(null);
  useEffect(() => {
    const element = host.current;
    if (!element) return;
    const controller = new AbortController();
    const { signal } = controller;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const hide = (): void => {
      clearTimeout(timer);
      setHover(null);
    };
    const track = (event: PointerEvent): void => {
      hide();
      if (event.buttons !== 0 || event.pointerType === "touch") return;
      const { left, top } = element.getBoundingClientRect();
      const at = { x: event.clientX - left, y: event.clientY - top };
      const found = stage.elementAt(at);
      element.toggleAttribute("data-over", found !== undefined);
      if (found) timer = setTimeout(() => setHover({ key: keyOf(found), at }), DELAY_MS);
    };
    element.addEventListener("pointermove", track, { signal });
    for (const type of ["pointerleave", "pointerdown", "wheel", "keydown"]) {
      element.addEventListener(type, hide, { signal, capture: type === "wheel", passive: true });
    }
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [stage, host]);

  const element = hover && picture.network.byKey.get(hover.key);
  if (!element) return null;
  const { x, y } = hover.at;
  const { width, height } = stage.size;
  const place = {
    ...(x < width / 2 ? { left: x + GAP } : { right: width - x + GAP }),
    ...(y < height / 2 ? { top: y + GAP } : { bottom: height - y + GAP }),
  };
  return (
    <div className="diagram-card" role="tooltip" style={place}>
      <strong>{titleOf(element)}</strong>
      {picture.wording.facts(element).map((fact) => (
        <div key={fact}>{fact}</div>
      ))}
    </div>
  );
}
