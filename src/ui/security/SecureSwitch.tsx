import type { ReactElement } from "react";
import { commitFocusedField } from "../common/commit-field.ts";
import { changeSetting, useSetting } from "../settings/study-settings.ts";
import "./security.css";

export function SecureSwitch(): ReactElement {
  const isOn = useSetting("contingencies").value === "all";
  const toggle = (): void => {
    commitFocusedField();
    changeSetting("contingencies", isOn ? "none" : "all");
  };
  return (
    <button
      type="button"
      role="switch"
      className="button quiet secure-switch"
      aria-checked={isOn}
      title="Dispatch so that no circuit passes its emergency capacity if any one other trips"
      onClick={toggle}
    >
      <span className="switch-track" aria-hidden />
      N−1 secure
    </button>
  );
}
