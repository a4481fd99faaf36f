import { SlidersHorizontal } from "lucide-react";
import { Popover } from "radix-ui";
import { useState, type ReactElement } from "react";
import { IconButton } from "../common/Button.tsx";
import { commitFocusedField, spareTypedField } from "../common/commit-field.ts";
import { optionsOf } from "../common/options.ts";
import { Select } from "../common/Select.tsx";
import { LossForm } from "./LossForm.tsx";
import { changeSetting, LOSS_MODEL_LABELS, useSetting } from "./study-settings.ts";
import "./settings.css";

/** The model at one click, and its settings in a panel that leaves the totals in sight. */
export function LossControls(): ReactElement {
  const { value } = useSetting("losses.model");
  const [sidePaneWidth, setSidePaneWidth] = useState(0);
  const onOpenChange = (): void => {
    commitFocusedField();
    const totals = document.querySelector(".totals")?.getBoundingClientRect();
    setSidePaneWidth(totals?.left ? totals.width : 0);
  };
  return (
    <div className="loss-controls">
      <Select
        label="Loss model"
        options={optionsOf(LOSS_MODEL_LABELS)}
        value={value as string}
        onChange={(model) => changeSetting("losses.model", model)}
      />
      <Popover.Root onOpenChange={onOpenChange}>
        <Popover.Trigger asChild>
          <IconButton icon={SlidersHorizontal} label="Loss settings" />
        </Popover.Trigger>
        <Popover.Portal>
          <Popover.Content
            className="menu loss-panel stack"
            aria-label="Loss settings"
            align="end"
            sideOffset={6}
            sticky="always"
            onEscapeKeyDown={spareTypedField}
            collisionPadding={{ left: 8, bottom: 8, right: 8 + sidePaneWidth }}
          >
            <LossForm />
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
    </div>
  );
}
