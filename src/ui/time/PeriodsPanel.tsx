import { ArrowDown, ArrowUp, CalendarRange, Copy, Plus, Trash2, type LucideIcon } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { rowsOf, scopeLevels } from "../../study/edits/index.ts";
import { periodRows, type PeriodRow } from "../../study/edits/period-rows.ts";
import { systemDemand } from "../../study/edits/system-demand.ts";
import { counted } from "../../study/values.ts";
import { MenuItem, MenuSeparator } from "../common/Menu.tsx";
import { formatNumber } from "../../study/number-format.ts";
import { levelIndex, showLevel, useLevel } from "../store/level.ts";
import { edit, useStudy } from "../store/study.ts";
import { useView } from "../store/view.ts";
import { DeleteDialog } from "../tables/DeleteDialog.tsx";
import { ResultsSource } from "../tables/ResultsSource.tsx";
import { Sheet, type SheetHandle } from "../tables/sheet/Sheet.tsx";
import { Tool } from "../tables/sheet/Tool.tsx";
import { useCellRequest } from "../tables/use-selected-rows.ts";
import { useShownLevel, useShownRun } from "../tables/use-shown-results.ts";
import * as actions from "./period-actions.ts";
import { PeriodPictures } from "./PeriodPictures.tsx";
import { cellOfProblem } from "./period-cells.ts";
import { periodsModel } from "./periods-model.ts";
import { TemplateDialog } from "./TemplateDialog.tsx";
import "./time.css";
import { useWindows, windowsText } from "./windows.ts";

function PeriodsSheet(): ReactElement {
  const study = useStudy((state) => state.study);
  const problems = useStudy((state) => state.problems);
  const run = useShownRun();
  const shownLevel = useShownLevel();
  const rows = useMemo(() => periodRows(study), [study]);
  const demand = useMemo(() => systemDemand(study), [study]);
  const windows = useWindows();
  const model = useMemo(
    () => periodsModel({ study, rows, demand, problems, run, windows }),
    [study, rows, demand, problems, run, windows],
  );
  const sheet = useRef<SheetHandle>(null);
  const [deletion, setDeletion] = useState<actions.Deletion>();
  const [choosesTemplate, setChoosesTemplate] = useState(false);

  // The rows picked here hold until the page shows another level, which is then the selected row.
  const [picked, setPicked] = useState<{ rows: number[]; shownLevel: number }>();
  const selected = useMemo(() => {
    const own =
      picked?.shownLevel === shownLevel
        ? picked.rows
        : [rows.findIndex(({ level }) => level?.index === shownLevel)];
    return new Set(own.filter((row) => row in rows));
  }, [picked, shownLevel, rows]);
  const onSelect = (chosen: number[]): void => {
    // The key that moved the cursor may also have changed the study, so it is read afresh.
    const now = useStudy.getState().study;
    const level =
      chosen.length === 1 && useView.getState().mode === "level"
        ? periodRows(now)[chosen[0]]?.level
        : undefined;
    if (level) showLevel(level.periodId, level.id);
    setPicked({ rows: chosen, shownLevel: levelIndex(now, useLevel.getState().request) });
  };
  useCellRequest("periods", (request) => {
    const problem = problems.find(
      ({ table, row, field }) => table === "periods" && row === request.row && field === request.field,
    );
    const { row, key } = cellOfProblem(rows, problem ?? request);
    sheet.current?.focusRows([row], key);
  });

  const [row = rows.length - 1] = selected;
  const current = rows.at(row);
  const perform = (action: actions.PeriodAction): void => {
    edit(action.label, () => action.study);
    sheet.current?.focusRows([action.row]);
  };
  const item = (
    icon: LucideIcon,
    label: string,
    action: () => actions.PeriodAction,
    disabled = false,
  ): ReactElement => (
    <MenuItem icon={icon} disabled={disabled} onSelect={() => perform(action())}>
      {label}
    </MenuItem>
  );
  const rowsAt = (chosen: Iterable<number>): PeriodRow[] => Array.from(chosen, (at) => rows[at]);
  const rowsOfPeriod = (wanted: number): number[] =>
    rows.flatMap(({ periodRow }, at) => (periodRow === wanted ? at : []));
  const duplicateSelected = (): actions.PeriodAction =>
    actions.duplicateLevelsAction(study, rowsAt(selected), row);
  const askToDelete = (chosen: number[]): void => {
    const asked = actions.deletionOf(study, rowsAt(chosen), chosen[0]);
    if (!asked) sheet.current?.say({ text: "A study needs at least one level.", refused: true });
    setDeletion(asked);
  };
  const hours = scopeLevels(study).reduce((sum, level) => sum + level.hours, 0);

  return (
    <div className="time-panel">
      <Sheet
        ref={sheet}
        model={model}
        selected={selected}
        onSelect={onSelect}
        onDeleteRows={askToDelete}
        empty="There are no periods yet. Add one, or choose a template."
        status={
          <>
            <span>
              {counted(rowsOf(study, "periods").length, "period")},{" "}
              {formatNumber(hours, Number.isInteger(hours) ? 0 : 1)} h
              {windows.length > 0 && `, ${windowsText(windows)}`}
            </span>
            {run?.stale && <ResultsSource run={run} />}
          </>
        }
        tools={
          <>
            <Tool
              main
              icon={Plus}
              label="Add level"
              onClick={() =>
                perform(current ? actions.addLevelAction(study, current) : actions.addPeriodAction(study))
              }
            />
            <Tool
              main
              icon={Plus}
              label="Add period"
              onClick={() => perform(actions.addPeriodAction(study))}
            />
            <Tool main icon={CalendarRange} label="Templates…" onClick={() => setChoosesTemplate(true)} />
            <Tool
              icon={Trash2}
              label="Delete rows"
              disabled={selected.size === 0}
              onClick={() => askToDelete([...selected])}
            />
          </>
        }
        menuItems={
          current && (
            <>
              {item(Copy, "Duplicate level", duplicateSelected, selected.size === 0)}
              {item(Copy, "Duplicate period", () => actions.duplicatePeriodAction(study, current))}
              <MenuItem icon={Trash2} onSelect={() => askToDelete(rowsOfPeriod(current.periodRow))}>
                Delete period…
              </MenuItem>
              {item(ArrowUp, "Move level up", () => actions.moveLevelAction(study, current, row, -1))}
              {item(ArrowDown, "Move level down", () => actions.moveLevelAction(study, current, row, 1))}
              {item(ArrowUp, "Move period up", () => actions.movePeriodAction(study, current, -1))}
              {item(ArrowDown, "Move period down", () => actions.movePeriodAction(study, current, 1))}
              <MenuSeparator />
            </>
          )
        }
      />
      {current && (
        <PeriodPictures
          current={current}
          demand={demand}
          onPick={(index) =>
            sheet.current?.focusRows([rows.findIndex(({ level }) => level?.index === index)])
          }
        />
      )}
      {deletion && (
        <DeleteDialog
          {...deletion}
          onDelete={() => perform(deletion)}
          onClose={() => setDeletion(undefined)}
        />
      )}
      {choosesTemplate && <TemplateDialog onClose={() => setChoosesTemplate(false)} />}
    </div>
  );
}

export function PeriodsPanel(): ReactElement {
  const opened = useStudy((state) => state.opened);
  return <PeriodsSheet key={opened} />;
}
