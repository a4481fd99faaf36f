import { pointer } from "d3";
import { useEffect, useMemo, useState, type MouseEvent, type ReactElement } from "react";
import type { LevelResult } from "../../dispatch/results/level-result.ts";
import { currencyOf } from "../../study/defaults.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { useTheme } from "../common/theme.ts";
import "./diagram.css";
import { Legend } from "./Legend.tsx";
import { keyOf, networkOf } from "./model/network.ts";
import { paletteOf } from "./model/palette.ts";
import { pictureOf } from "./model/picture.ts";
import { levelReadings, NO_READINGS } from "./model/readings.ts";
import { Placer } from "./placing/placer.ts";
import { useSites } from "./placing/use-sites.ts";
import { useStage } from "./use-stage.ts";

interface NetworkFigureProps {
  study: Study;
  result?: LevelResult | null;
  selection?: ElementRef[];
  onSelect?: (element: ElementRef) => void;
  /** Its accessible name. */
  label?: string;
  /** Leave the legend out where the text around the figure explains it. */
  legend?: boolean;
}

/** A study's one-line diagram, fitted to its parent's box. It reads no store, and neither zooms nor edits. */
export function NetworkFigure(props: NetworkFigureProps): ReactElement {
  const { study, result, selection, onSelect, label = "One-line diagram", legend = true } = props;
  const theme = useTheme((state) => state.theme);
  const [stage, attach] = useStage(false);
  const [placer] = useState(() => new Placer());
  const network = useMemo(() => networkOf(study), [study]);
  const sites = useSites(network, placer);
  const picture = useMemo(
    () =>
      pictureOf(
        network,
        result ? levelReadings(result) : NO_READINGS,
        "price",
        currencyOf(study),
        paletteOf(theme),
      ),
    [network, result, study, theme],
  );
  useEffect(() => {
    stage?.show(sites && { picture, sites, selected: new Set(selection?.map(keyOf)) });
  }, [stage, picture, sites, selection]);

  const pick = (event: MouseEvent<HTMLElement>): void => {
    if (!stage) return;
    // Under CSS zoom, the pointer is measured in larger pixels than the picture.
    const scale = stage.size.width / event.currentTarget.getBoundingClientRect().width;
    const [x, y] = pointer(event.nativeEvent, event.currentTarget);
    const element = stage.elementAt({ x: x * scale, y: y * scale });
    if (element) onSelect?.(element);
  };
  return (
    <div className="diagram-figure" role="group" aria-label={label}>
      <div ref={attach} className="diagram-stage" onClick={pick} />
      {legend && <Legend stage={stage} />}
    </div>
  );
}
