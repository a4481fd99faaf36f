import { useCallback, type ReactElement } from "react";
import type { ChartSize } from "../../reports/figures/draw.ts";
import { Chart } from "../charts/Chart.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { curvePlot, type CurveStyle } from "./curve-plot.ts";
import type { LossShape } from "./loss-shape.ts";

interface LossCurveProps extends CurveStyle {
  shape: LossShape;
  title?: string;
  height: number | "fill";
}

export function LossCurve(props: LossCurveProps): ReactElement {
  const { shape, title = `Loss curve of ${shape.id}`, height, quadratic, oneSided, admitted, top } = props;
  const { flow, loss, fictitiousLoss } = shape.result;
  const plot = useCallback(
    (size: ChartSize) => curvePlot(shape, size, { quadratic, oneSided, admitted, top }),
    [shape, quadratic, oneSided, admitted, top],
  );
  const place = fictitiousLoss > 0 ? `, which is ${formatNumber(fictitiousLoss, 2)} MW above its curve` : "";
  const description = `At ${formatNumber(flow)} MW of flow it loses ${formatNumber(loss, 2)} MW${place}.`;
  return <Chart title={title} plot={plot} height={height} description={description} />;
}
