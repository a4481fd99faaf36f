import type { MouseEvent, ReactElement } from "react";
import type { ElementRef } from "../../study/types.ts";
import { select } from "../store/selection.ts";

/** Selects another element. The link goes with the old one, so the focus moves to the inspector itself. */
export function ElementLink({ to, children }: { to: ElementRef; children?: string }): ReactElement {
  const follow = ({ currentTarget }: MouseEvent): void => {
    currentTarget.closest<HTMLElement>(".inspector")?.focus();
    select([to]);
  };
  return (
    <button type="button" className="inspector-link" onClick={follow}>
      {children ?? to.id}
    </button>
  );
}
