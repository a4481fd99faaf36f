import { FileDown } from "lucide-react";
import { useCallback, type ReactElement } from "react";
import { toLp, toMps } from "../../dispatch/model/export.ts";
import { ELEMENT_TABLES } from "../../study/catalogue.ts";
import { currencyOf, lossesOf } from "../../study/defaults.ts";
import type { Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import type { LevelRequest } from "../../workers/engine.ts";
import { Button } from "../common/Button.tsx";
import { EmptyState } from "../common/EmptyState.tsx";
import { messageOf, notify } from "../common/notify.ts";
import { saveFile } from "../common/save-file.ts";
import { useAsync } from "../common/use-async.ts";
import { engine } from "../store/engine.ts";
import { useLevel } from "../store/level.ts";
import { nameOf, useStudy } from "../store/study.ts";
import { Equations } from "./Equations.tsx";
import "./equations.css";

/** Past these, nobody reads the equations, and laying them out would hold up the page. */
const MOST_ELEMENTS = 120;
const MOST_ROWS_AND_COLUMNS = 1000;

const FORMATS = [
  { label: "LP", write: toLp },
  { label: "MPS", write: toMps },
];

async function saveProblem(
  study: Study,
  request: LevelRequest,
  format: (typeof FORMATS)[number],
): Promise<void> {
  try {
    const sample = request.sample === undefined ? "" : `sample ${request.sample}`;
    const name = [nameOf(study), request.period, request.level, sample].filter(Boolean).join(" ");
    saveFile(`${name}.${format.label.toLowerCase()}`, format.write(await engine.formulate(study, request)));
  } catch (error) {
    notify(`The ${format.label} file could not be written. ${messageOf(error)}`, "error");
  }
}

function TooLarge(): ReactElement {
  return (
    <EmptyState title="Too large to read as equations">
      They are shown for up to {MOST_ELEMENTS} elements, and {counted(MOST_ROWS_AND_COLUMNS, "constraint")}{" "}
      and variables in all. A linear level of any size can be saved as an LP or MPS file.
    </EmptyState>
  );
}

function LevelEquations({ study, request }: { study: Study; request: LevelRequest }): ReactElement | null {
  const { value: level, error } = useAsync(
    useCallback((signal: AbortSignal) => engine.formulate(study, request, { signal }), [study, request]),
  );
  if (error !== undefined) return <EmptyState title="The equations could not be written">{error}</EmptyState>;
  if (!level) return null;
  if (level.rows.length + level.columns.length > MOST_ROWS_AND_COLUMNS) return <TooLarge />;
  return <Equations level={level} currency={currencyOf(study)} />;
}

/** The shown level's problem, what-if outages and all. It is there for a level with no solution too. */
export function EquationsPanel(): ReactElement {
  const study = useStudy((state) => (state.hasErrors ? null : state.study));
  const request = useLevel((state) => state.request);
  const size = useLevel((state) => state.result?.size);
  const levels = useLevel((state) => state.result?.window?.levels ?? 1);
  if (!study)
    return <EmptyState title="No equations yet">They appear once the study has no errors.</EmptyState>;

  const { model, suppress } = lossesOf(study);
  const curved = model === "cosine" || model === "quadratic";
  const relaxed = model === "variables" || model === "inequalities";
  const elements = ELEMENT_TABLES.reduce((count, table) => count + (study[table]?.length ?? 0), 0);
  // A window's equations would take long to send, only to be found too many.
  const tooMany =
    levels > 1 && size !== undefined && levels * (size.rows + size.columns) > MOST_ROWS_AND_COLUMNS;
  return (
    <div className="equations-panel">
      <div className="toolbar">
        {size && (
          <strong>{`${counted(size.rows, "constraint")}, ${counted(size.columns, "variable")}${levels > 1 ? ` in each of the window’s ${levels} levels` : ""}`}</strong>
        )}
        <span className="muted spacer">
          {curved && `A file needs a linear loss model, not the ${model}.`}
          {relaxed && suppress !== "off" && "This is the first round, before any suppression."}
        </span>

        {FORMATS.map((format) => (
          <Button
            key={format.label}
            small
            icon={FileDown}
            disabled={curved}
            onClick={() => void saveProblem(study, request, format)}
          >
            Save as {format.label}
          </Button>
        ))}
      </div>
      <div className="equations-scroll" role="region" aria-label="The level’s equations" tabIndex={0}>
        {elements > MOST_ELEMENTS || tooMany ? (
          <TooLarge />
        ) : (
          <LevelEquations study={study} request={request} />
        )}
      </div>
    </div>
  );
}
