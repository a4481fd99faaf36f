import { useEffect, useMemo, useState, type ReactElement } from "react";
import type { LevelResult } from "../../dispatch/results/level-result.ts";
import { currencyOf } from "../../study/defaults.ts";
import type { Study } from "../../study/types.ts";
import { useTheme } from "../common/theme.ts";
import "./diagram.css";
import { networkOf } from "./model/network.ts";
import { paletteOf } from "./model/palette.ts";
import { pictureOf } from "./model/picture.ts";
import { levelReadings, NO_READINGS } from "./model/readings.ts";
import { Placer } from "./placing/placer.ts";
import { useSites } from "./placing/use-sites.ts";
import { useStage } from "./use-stage.ts";

/** A study's one-line diagram, fitted to its parent's box. It reads no store, and neither zooms nor edits. */
export function NetworkFigure({
  study,
  result,
}: {
  study: Study;
  result?: LevelResult | null;
}): ReactElement {
  const theme = useTheme((state) => state.theme);
  const [stage, attach] = useStage(false);
  const [placer] = useState(() => new Placer());
  const network = useMemo(() => networkOf(study), [study]);
  const sites = useSites(network, placer);
  useEffect(() => {
    const readings = result ? levelReadings(result, study) : NO_READINGS;
    const picture = pictureOf(network, readings, "price", currencyOf(study), paletteOf(theme));
    stage?.show(sites && { picture, sites, selected: new Set() });
  }, [stage, study, network, sites, result, theme]);
  return (
    <div className="diagram-figure" role="group" aria-label="One-line diagram">
      <div ref={attach} className="diagram-stage" />
    </div>
  );
}
