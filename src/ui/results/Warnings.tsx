import type { ReactElement } from "react";
import { Notice } from "../common/Notice.tsx";

export function Warnings({ warnings }: { warnings: string[] }): ReactElement | null {
  return warnings.length > 0 ? <Notice tone="warning">{warnings.join("\n")}</Notice> : null;
}
