import type { MouseEvent, ReactElement } from "react";
import type { ElementRef } from "../../study/types.ts";
import { keyOf } from "../diagram/model/network.ts";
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

export interface Mention {
  to: ElementRef;
  name: string;
  /** Why it is listed. */
  role: string;
  value: string;
  /** When it holds, such as "if Dam-City trips". */
  condition?: string;
}

export function MentionList({
  mentions,
  most = Infinity,
}: {
  mentions: Mention[];
  most?: number;
}): ReactElement {
  return (
    <ul className="inspector-list">
      {mentions.slice(0, most).map(({ to, name, role, value, condition }, index) => (
        <li key={`${keyOf(to)} ${index}`}>
          <ElementLink to={to}>{name}</ElementLink>{" "}
          <span className="muted spacer truncated" title={role}>
            {role}
          </span>{" "}
          <span>{value}</span>{" "}
          {condition && <span className="inspector-condition fine-print">{condition}</span>}
        </li>
      ))}
      {mentions.length > most && <li className="muted">and {mentions.length - most} more</li>}
    </ul>
  );
}
