import type { LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../../common/Button.tsx";

interface ToolProps {
  icon: LucideIcon;
  label: string;
  disabled?: boolean;
  /** Keeps its words in a narrow toolbar, where the others shrink to their icons. */
  main?: boolean;
  onClick: () => void;
}

export function Tool({ label, main, ...button }: ToolProps): ReactElement {
  return (
    <Button small variant="quiet" title={label} {...button}>
      <span className={main ? undefined : "sheet-tool-label"}>{label}</span>
    </Button>
  );
}
