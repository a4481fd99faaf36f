import { useRef, useState, type ReactElement } from "react";
import type { Point } from "../../../study/layout/index.ts";
import { useListener } from "../../common/use-listener.ts";
import { keyOf, titleOf } from "../model/network.ts";
import type { Picture } from "../model/picture.ts";
import type { Stage } from "../stage.ts";

const DELAY_MS = 180;
const GAP = 14;

/** The numbers of whatever the mouse rests on, which matters most where labels have dropped out. */
export function HoverCard({ stage, picture }: { stage: Stage; picture: Picture }): ReactElement | null {
  const [hover, setHover] = useState<{ key: string; at: Point } | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const hide = (): void => {
    clearTimeout(timer.current);
    setHover(null);
  };
  useListener(stage.element, "pointermove", (event) => {
    hide();
    if (event.buttons !== 0 || event.pointerType === "touch") return;
    const at = stage.pointOf(event);
    const found = stage.elementAt(at);
    stage.element.toggleAttribute("data-over", found !== undefined);
    if (found) timer.current = setTimeout(() => setHover({ key: keyOf(found), at }), DELAY_MS);
  });
  useListener(stage.element, "pointerleave", hide);
  useListener(stage.element, "pointerdown", hide);
  useListener(stage.element, "keydown", hide);
  useListener(stage.element, "wheel", hide, { capture: true });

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
