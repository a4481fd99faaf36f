import { useMemo, useState, type ReactElement } from "react";
import { fieldOf, unitOf, valueAt } from "../../study/catalogue.ts";
import { currencyOf } from "../../study/defaults.ts";
import { findRow, rowsOf, scopeLevels, type RowRef } from "../../study/edits/index.ts";
import { seriesValues } from "../../study/edits/series-forms.ts";
import { Notice } from "../common/Notice.tsx";
import { optionsOf } from "../common/options.ts";
import { Segmented } from "../common/Segmented.tsx";
import { useStudy } from "../store/study.ts";
import { SeriesChart } from "./SeriesChart.tsx";
import { SeriesEditor } from "./SeriesEditor.tsx";

const QUANTITIES = optionsOf({ reference: "Reference", max: "Max", waterValue: "Water value" });

/** A hydro unit's values in the driest and the wettest hydrology, drawn around its plain ones. */
export function HydroExtremes({ element }: { element: RowRef }): ReactElement {
  const study = useStudy((state) => state.study);
  const [quantity, setQuantity] = useState<(typeof QUANTITIES)[number]["value"]>("reference");
  const unit = findRow(study, element);
  const curves = useMemo(() => {
    const paths = { Plain: quantity, Dry: `dry.${quantity}`, Wet: `wet.${quantity}` };
    return Object.entries(paths)
      .map(([label, path]) => ({ label, series: valueAt(unit ?? {}, path) }))
      .filter(({ series }) => series !== undefined)
      .map(({ label, series }) => ({ label, values: seriesValues(study, series) }));
  }, [study, unit, quantity]);
  const spec = fieldOf("hydro", quantity);
  const hasTriangle = rowsOf(study, "periods").some((period) => period.hydrology !== undefined);
  return (
    <div className="stack hydro-extremes">
      <Segmented
        label="Quantity that depends on hydrology"
        options={QUANTITIES}
        value={quantity}
        onChange={setQuantity}
      />
      <SeriesEditor key={`dry ${quantity}`} chart={false} element={element} field={`dry.${quantity}`} />
      <SeriesEditor key={`wet ${quantity}`} chart={false} element={element} field={`wet.${quantity}`} />
      {curves.length > 1 && spec && (
        <SeriesChart
          title="Dry, plain and wet"
          unit={unitOf(spec, currencyOf(study))}
          levels={scopeLevels(study)}
          curves={curves}
          height={120}
        />
      )}
      {curves.length > 1 && !hasTriangle && (
        <Notice tone="warning">No period has a hydrology, so these values are never used.</Notice>
      )}
      <p className="field-help">
        The value goes from dry at the period's low factor, through the plain one at its mode, to wet at its
        high factor.
        {quantity === "reference" && " Without them, the factor multiplies the reference."}
      </p>
    </div>
  );
}
