import type { ReactElement } from "react";
import { storesEnergy } from "../../study/edits/cycles.ts";
import { useStudy } from "../store/study.ts";
import { useWindows, windowsText } from "../time/windows.ts";
import { Setting } from "./Setting.tsx";

const HELP = "How many levels are solved together. No energy is carried from one window to the next.";

/** It stays out of sight in a study that neither stores energy nor sets it. */
export function WindowSetting(): ReactElement | null {
  const matters = useStudy(
    ({ study }) => storesEnergy(study) || (study.version > 1 && study.window !== undefined),
  );
  const windows = useWindows();
  if (!matters) return null;
  return (
    <Setting
      path="window"
      unit="levels"
      help={windows.length > 0 ? `${HELP} That makes ${windowsText(windows)}.` : HELP}
    />
  );
}
