import { FileDown } from "lucide-react";
import { useCallback, useState, type ReactElement } from "react";
import { toLp, toMps } from "../../dispatch/model/export.ts";
import { ELEMENT_TABLES, rowsIn } from "../../study/catalogue.ts";
import { currencyOf, lossesOf } from "../../study/defaults.ts";
import type { Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import type { LevelRequest } from "../../workers/engine.ts";
import { Button } from "../common/Button.tsx";
import { EmptyState } from "../common/EmptyState.tsx";
import { messageOf, notify } from "../common/notify.ts";
import { optionsOf } from "../common/options.ts";
import { saveFile } from "../common/save-file.ts";
import { Segmented } from "../common/Segmented.tsx";
import { useAsync } from "../common/use-async.ts";
import { engine } from "../store/engine.ts";
import { useLevel } from "../store/level.ts";
import { nameOf, useStudy } from "../store/study.ts";
import { useShownLevel } from "../tables/use-shown-results.ts";
import { useWindows } from "../time/windows.ts";
import { Equations } from "./Equations.tsx";
import "./equations.css";
import { levelPart } from "./level-part.ts";

/** Past these, nobody reads the equations, and laying them out would hold up the page. */
const MOST_ELEMENTS = 120;
/** A window is written out whole, even to show one of its levels. */
const MOST_ELEMENT_LEVELS = 25_000;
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
      and variables in all. A linear problem of any size can be saved as an LP or MPS file.
    </EmptyState>
  );
}

const EXTENTS = optionsOf({ level: "This level", window: "Whole window" });

interface LevelEquationsProps {
  study: Study;
  request: LevelRequest;
  /** Where the level is solved with others: its place among them, or `"all"` to show them all. */
  place: number | "all" | undefined;
}

function costNoteOf(place: LevelEquationsProps["place"], currency: string): string {
  if (place === undefined) return `Production cost and penalties, in ${currency}/h.`;
  const what =
    place === "all" ? "The window’s cost" : "This level’s part of the window’s cost, without fixed costs";
  return `${what}, in ${currency}. The number after an id is the level’s place in the window.`;
}

function LevelEquations({ study, request, place }: LevelEquationsProps): ReactElement | null {
  const { value, error } = useAsync(
    useCallback(
      async (signal: AbortSignal) => {
        const whole = await engine.formulate(study, request, { signal });
        const shown =
          typeof place === "number" ? levelPart(whole, place) : { part: whole, own: whole.columns };
        return { ...shown, costNote: costNoteOf(place, currencyOf(study)) };
      },
      [study, request, place],
    ),
  );
  if (error !== undefined) return <EmptyState title="The equations could not be written">{error}</EmptyState>;
  if (!value) return null;
  const { part, own, costNote } = value;
  if (part.rows.length + own.length > MOST_ROWS_AND_COLUMNS) return <TooLarge />;
  return <Equations level={part} variables={own} costNote={costNote} />;
}

/** The shown level's problem, what-if outages and all. It is there for a level with no solution too. */
export function EquationsPanel(): ReactElement {
  const study = useStudy((state) => (state.hasErrors ? null : state.study));
  const request = useLevel((state) => state.request);
  const size = useLevel((state) => state.result?.size);
  const level = useShownLevel();
  const window = useWindows().find((levels) => levels.length > 1 && levels.includes(level));
  const [extent, setExtent] = useState<"level" | "window">("level");
  if (!study)
    return <EmptyState title="No equations yet">They appear once the study has no errors.</EmptyState>;

  const { model, suppress } = lossesOf(study);
  const curved = model === "cosine" || model === "quadratic";
  const relaxed = model === "variables" || model === "inequalities";
  const place = window && (extent === "window" ? "all" : level - window[0]);
  const elements = rowsIn(study, ELEMENT_TABLES).length;
  const isTooLarge = elements > MOST_ELEMENTS || elements * (window?.length ?? 1) > MOST_ELEMENT_LEVELS;
  return (
    <div className="equations-panel">
      <div className="toolbar">
        {window && (
          <>
            <strong>{`Level ${level - window[0] + 1} of ${window.length}`}</strong>
            <Segmented label="Equations shown" options={EXTENTS} value={extent} onChange={setExtent} />
          </>
        )}
        {size && !window && (
          <strong>{`${counted(size.rows, "constraint")}, ${counted(size.columns, "variable")}`}</strong>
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
            title={window && "The file holds the whole window"}
            onClick={() => void saveProblem(study, request, format)}
          >
            Save as {format.label}
          </Button>
        ))}
      </div>
      <div className="equations-scroll" role="region" aria-label="The level’s equations" tabIndex={0}>
        {isTooLarge ? <TooLarge /> : <LevelEquations {...{ study, request, place }} />}
      </div>
    </div>
  );
}
