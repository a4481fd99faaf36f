import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Tone } from "./notify.ts";

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  tone: Tone;
  /** Small buttons at its end. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A line that says something about what is on screen. */
export function Notice({ tone, actions, children }: NoticeProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className="notice row" data-tone={tone} role={tone === "error" ? "alert" : "status"}>
      <Icon aria-hidden />
      <div className="notice-text">{children}</div>
      {actions}
    </div>
  );
}
