import type { ReactElement } from "react";
import { LOSS_MODELS } from "../../study/types.ts";
import { Setting } from "./Setting.tsx";
import { LOSS_MODEL_TEXTS, useSetting } from "./study-settings.ts";

const MODEL_LABELS = Object.fromEntries(LOSS_MODELS.map((model) => [model, LOSS_MODEL_TEXTS[model].label]));

export function LossForm(): ReactElement {
  const chosen = useSetting("losses.model").value;
  const suppress = useSetting("losses.suppress").value;
  const byDeviation = useSetting("losses.maxDeviation").value !== undefined;
  const model = LOSS_MODELS.find((known) => known === chosen);
  const relaxed = model === "variables" || model === "inequalities";
  const piecewise = relaxed || model === "mixed-binary";
  const binaries = model === "mixed-binary" || (relaxed && suppress === "binary");
  return (
    <>
      <Setting path="losses.model" labels={MODEL_LABELS} help={model && LOSS_MODEL_TEXTS[model].help} />
      <Setting path="losses.segments" idle={!piecewise || byDeviation} />
      <Setting path="losses.maxDeviation" idle={!piecewise} />
      <Setting path="losses.fit" labels={{ capacity: "To capacity", use: "To use" }} idle={!piecewise} />
      <Setting
        path="losses.suppress"
        labels={{ off: "Off", binary: "With binaries", cosine: "With the cosine" }}
        idle={!relaxed}
      />
      <Setting path="losses.mipGap" idle={!binaries} />
      <Setting path="losses.mipSeconds" idle={!binaries} />
    </>
  );
}
