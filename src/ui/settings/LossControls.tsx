import { SlidersHorizontal } from "lucide-react";
import { Popover } from "radix-ui";
import type { ReactElement } from "react";
import { LOSS_MODELS } from "../../study/types.ts";
import { IconButton } from "../common/Button.tsx";
import { commitFocusedField } from "../common/commit-field.ts";
import { Select } from "../common/Select.tsx";
import { LossForm } from "./LossForm.tsx";
import { changeSetting, LOSS_MODEL_TEXTS, useSetting } from "./study-settings.ts";
import "./settings.css";

const OPTIONS = LOSS_MODELS.map((model) => ({
  value: model as string,
  label: LOSS_MODEL_TEXTS[model].label,
}));

/** The model at one click, and its settings in a panel that leaves the diagram in sight. */
export function LossControls(): ReactElement {
  const { value } = useSetting("losses.model");
  return (
    <div className="loss-controls">
      <Select
        label="Loss model"
        options={OPTIONS}
        value={value as string}
        onChange={(model) => changeSetting("losses.model", model)}
      />
      <Popover.Root onOpenChange={commitFocusedField}>
        <Popover.Trigger asChild>
          <IconButton icon={SlidersHorizontal} label="Loss settings" />
        </Popover.Trigger>
        <Popover.Portal>
          <Popover.Content
            className="menu loss-panel stack"
            aria-label="Loss settings"
            align="end"
            sideOffset={6}
            collisionPadding={8}
          >
            <LossForm />
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
    </div>
  );
}
