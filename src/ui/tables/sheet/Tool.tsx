import type { LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button, type ButtonProps } from "../../common/Button.tsx";

interface ToolProps extends ButtonProps {
  icon: LucideIcon;
  label: string;
  /** Keeps its words in a narrow toolbar, where the others shrink to their icons. */
  main?: boolean;
}

export function Tool({ label, main, ...button }: ToolProps): ReactElement {
  return (
    <Button small variant="quiet" title={label} {...button}>
      <span className={main ? undefined : "sheet-tool-label"}>{label}</span>
    </Button>
  );
}
