import type { ReactElement } from "react";
import { LOSS_MODELS, type LossModel } from "../../study/types.ts";
import { Setting } from "./Setting.tsx";
import { LOSS_MODEL_LABELS, useSetting } from "./study-settings.ts";

const HELP: Record<LossModel, string> = {
  none: "Circuits lose nothing. Prices part only where a circuit is congested.",
  cosine: "Each loss lies on 2G(1 − cos δ). This is the benchmark.",
  quadratic: "Each loss lies on Gδ², the cosine's form at small angles.",
  "mixed-binary": "Straight segments, which binaries make fill in order. Slow on a large network.",
  variables: "Straight segments as bounded variables. It can invent losses where prices are not positive.",
  inequalities: "Each loss at or above its segments' lines. Nothing bounds a loss that it invents.",
};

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
      <Setting path="losses.model" labels={LOSS_MODEL_LABELS} help={model && HELP[model]} />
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
