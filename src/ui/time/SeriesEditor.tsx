import { ChartLine } from "lucide-react";
import { useState, type ReactElement } from "react";
import { IconButton } from "../common/Button.tsx";
import { useShownLevel } from "../tables/use-shown-results.ts";
import { SeriesChart } from "./SeriesChart.tsx";
import { SeriesDialog } from "./SeriesDialog.tsx";
import { SeriesFields } from "./SeriesFields.tsx";
import "./time.css";
import { useSeries, type SeriesProps } from "./use-series.ts";

/** A series in the inspector: a line of text, a small chart if it varies, and a button for the full editor. */
export function SeriesEditor({ chart = true, ...props }: SeriesProps & { chart?: boolean }): ReactElement {
  const edited = useSeries(props);
  const shownLevel = useShownLevel();
  const [open, setOpen] = useState(false);
  const { spec, title, unit, form, levels, curves } = edited;
  return (
    <div className="series-editor">
      <div className="series-line" title={spec.help}>
        <SeriesFields edited={edited} />
        <IconButton
          small
          icon={ChartLine}
          label="Edit as a series…"
          aria-description={title}
          onClick={() => setOpen(true)}
        />
      </div>
      {chart && form !== "constant" && levels.length > 1 && (
        <SeriesChart
          title="By level"
          unit={unit}
          levels={levels}
          curves={curves}
          marked={shownLevel}
          height={96}
        />
      )}
      {open && <SeriesDialog {...props} onClose={() => setOpen(false)} />}
    </div>
  );
}
