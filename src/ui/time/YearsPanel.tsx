import { Copy, Eye, Pencil, Plus, Table2, Trash2, Undo2 } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { idText, profileNames, profileValues, rowsOf, scopeLevels } from "../../study/edits/index.ts";
import { meanOf } from "../../study/edits/series-forms.ts";
import { addYear, deleteYear, duplicateYear, setYearProfile } from "../../study/edits/years.ts";
import { formatDigits } from "../../study/number-format.ts";
import type { Study } from "../../study/types.ts";
import { counted, isNumber } from "../../study/values.ts";
import { IconButton } from "../common/Button.tsx";
import { MenuItem, MenuSeparator } from "../common/Menu.tsx";
import { Notice } from "../common/Notice.tsx";
import { Select } from "../common/Select.tsx";
import { chooseTable } from "../import/open-in-page.ts";
import { showYear } from "../store/level.ts";
import { edit, useStudy } from "../store/study.ts";
import { Sheet, type SheetHandle } from "../tables/sheet/Sheet.tsx";
import { Tool } from "../tables/sheet/Tool.tsx";
import { PartSwitch } from "./PartSwitch.tsx";
import { SeriesChart, type Curve } from "./SeriesChart.tsx";
import { smootherFor } from "./thinning.ts";
import { YearDialog } from "./YearDialog.tsx";
import { ownValues, yearKey, yearOfKey, yearsSheet } from "./years-sheet.ts";
import { useYearsView } from "./years-view.ts";

type Drawer = (values?: readonly unknown[]) => Curve["values"];

/** An edit changes one year's list, so the others' curves are kept. */
function drawer(smooth: (values: Curve["values"]) => Curve["values"]): Drawer {
  const drawn = new WeakMap<readonly unknown[], Curve["values"]>();
  return (values = []) => {
    if (!drawn.has(values))
      drawn.set(values, smooth(values.map((value) => (isNumber(value) ? value : undefined))));
    return drawn.get(values)!;
  };
}

/** The chosen year and the study's own profile, in front of the other years that replace it. */
function curvesOf(
  study: Study,
  profile: string,
  chosen: number,
  draw: Drawer,
): { curves: Curve[]; behind: Curve[] } {
  const own = { label: "Own", values: draw(profileValues(study, profile)) };
  const years = rowsOf(study, "years").map(({ id }, row) => {
    const values = ownValues(study, row, profile);
    return { label: idText(id), values: values ? draw(values) : own.values };
  });
  const behind = years.filter(({ values }, row) => row !== chosen && values !== own.values);
  return { curves: [years[chosen], own], behind };
}

/** One profile in every weather year. The study must have a year. */
export function YearsPanel({ profile }: { profile: string }): ReactElement {
  const study = useStudy((state) => state.study);
  const problem = useStudy(({ problems }) =>
    problems.find(({ table, field }) => !table && field?.startsWith("years")),
  );
  const [wanted, setWanted] = useState(Infinity);
  const [rows, setRows] = useState<number[]>([]);
  const [isEditing, setIsEditing] = useState(false);
  const sheet = useRef<SheetHandle>(null);
  const years = rowsOf(study, "years");
  const row = Math.min(wanted, years.length - 1);
  const id = idText(years[row].id);
  const selected = useMemo(() => new Set(rows), [rows]);
  const model = useMemo(() => yearsSheet(study, profile), [study, profile]);
  const levels = scopeLevels(study);
  const { over, smooth } = useMemo(() => smootherFor(levels), [levels]);
  const curveOf = useMemo(() => drawer(smooth), [smooth]);
  const { curves, behind } = useMemo(
    () => curvesOf(study, profile, row, curveOf),
    [study, profile, row, curveOf],
  );
  const [mean, ownMean] = curves.map(({ values }) => formatDigits(meanOf(study, values), 3));
  const replaces = ownValues(study, row, profile) !== undefined;

  const show = (year: number, level = 0): void => {
    setWanted(year);
    sheet.current?.focusRows([level], yearKey(year));
  };
  const change = (label: string, next: Study, year = row): void => {
    edit(label, () => next);
    show(year);
  };
  const remove = (): void => {
    change(`Delete weather year ${id}`, deleteYear(study, row), Math.max(0, row - 1));
    sheet.current?.say({ text: `Deleted weather year ${id}.` });
  };

  return (
    <div className="time-panel">
      <Sheet
        ref={sheet}
        model={model}
        selected={selected}
        onSelect={setRows}
        onColumn={(key) => setWanted(yearOfKey(key) ?? row)}
        status={<span>{counted(years.length, "weather year")}</span>}
        tools={
          <>
            <Select
              className="time-profile"
              label="Profile"
              options={profileNames(study).map((value) => ({ value, label: value }))}
              value={profile}
              onChange={(name) => useYearsView.setState({ profile: name })}
            />
            <Tool
              main
              icon={Plus}
              label="Add year"
              onClick={() => change("Add a weather year", addYear(study), years.length)}
            />
            <Tool icon={Pencil} label="Id and weight…" onClick={() => setIsEditing(true)} />
            <IconButton
              small
              icon={Copy}
              label="Duplicate year"
              onClick={() => change(`Duplicate weather year ${id}`, duplicateYear(study, row), row + 1)}
            />
            <IconButton small icon={Trash2} label="Delete year" onClick={remove} />
          </>
        }
        menuItems={
          <>
            <MenuItem icon={Eye} onSelect={() => showYear(id)}>
              Show {id} on the diagram
            </MenuItem>
            <MenuItem
              icon={Undo2}
              disabled={!replaces}
              onSelect={() => change(`Reset ${profile} of ${id}`, setYearProfile(study, row, profile))}
            >
              Give {id} the study’s own {profile}
            </MenuItem>
            <MenuItem
              icon={Table2}
              hint={`A column for each year, headed as “${profile} 2019”.`}
              onSelect={chooseTable}
            >
              Import years…
            </MenuItem>
            <MenuSeparator />
          </>
        }
      />
      <div className="time-side">
        <PartSwitch />
        {problem && <Notice tone={problem.severity}>{problem.message}</Notice>}
        <SeriesChart
          title={over ? `${profile}, mean of ${over}` : `${profile} by year`}
          levels={levels}
          {...{ curves, behind }}
          marked={rows.at(0)}
          height="fill"
          onPick={(level) => show(row, level)}
        />
        <p className="time-caption fine-print truncated">
          {replaces ? `Mean ${mean} in ${id}, own ${ownMean}` : `${id} has the study’s own ${profile}`}
        </p>
      </div>
      {isEditing && <YearDialog row={row} onClose={() => setIsEditing(false)} />}
    </div>
  );
}
