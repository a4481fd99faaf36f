import { CloudSun, Copy, Pencil, Plus, Trash2 } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import {
  copyProfile,
  profileNames,
  rowsInEffect,
  scopeLevels,
  setProfile,
  someOf,
  usersOfProfile,
} from "../../study/edits/index.ts";
import { withRows } from "../../study/edits/rows.ts";
import { freeProfileName, seriesValues } from "../../study/edits/series-forms.ts";
import { addYear } from "../../study/edits/years.ts";
import type { Study } from "../../study/types.ts";
import { Button } from "../common/Button.tsx";
import { EmptyState } from "../common/EmptyState.tsx";
import { Notice } from "../common/Notice.tsx";
import { edit, useStudy } from "../store/study.ts";
import { Sheet, type SheetHandle } from "../tables/sheet/Sheet.tsx";
import { Tool } from "../tables/sheet/Tool.tsx";
import { levelSheet, profileColumn, profileKey, profileOfKey, writeProfiles } from "./level-sheet.ts";
import { PartSwitch } from "./PartSwitch.tsx";
import { DeleteProfileDialog, RenameProfileDialog } from "./ProfileDialogs.tsx";
import { SeriesChart } from "./SeriesChart.tsx";
import "./time.css";
import { showYears, useYearsView } from "./years-view.ts";
import { YearsPanel } from "./YearsPanel.tsx";

const setChosen = (profile: string | undefined): void => useYearsView.setState({ profile });

function deleteYears(): void {
  edit("Delete the weather years", (study) => withRows(study, "years", []));
}

function addFirstYear(): void {
  edit("Add a weather year", (study) => addYear(study));
  showYears();
}

/** Every profile as a column over the levels, with a chart of the one that the cursor is in. */
function Profiles({ name, hasYears }: { name: string | undefined; hasYears: boolean }): ReactElement {
  const study = useStudy((state) => state.study);
  const problem = useStudy((state) =>
    state.problems.find(({ table, field }) => !table && field?.startsWith("profiles")),
  );
  const [rows, setRows] = useState<number[]>([]);
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const sheet = useRef<SheetHandle>(null);
  const levels = scopeLevels(study);
  const selected = useMemo(() => new Set(rows), [rows]);
  const model = useMemo(
    () =>
      levelSheet(
        study,
        "Profiles",
        profileNames(study).map((other) => profileColumn(study, other)),
        writeProfiles,
      ),
    [study],
  );
  const curves = useMemo(
    () => [{ label: name ?? "", values: seriesValues(study, { base: 1, profile: name }) }],
    [study, name],
  );
  const users = useMemo(
    () => usersOfProfile(study, name ?? "").map(({ id, field }) => `${id} (${field})`),
    [study, name],
  );

  const show = (profile: string, row = 0): void => {
    setChosen(profile);
    sheet.current?.focusRows([row], profileKey(profile));
  };
  const add = (wanted: string, create: (added: string) => Study): void => {
    const added = freeProfileName(study, wanted);
    edit(`Add profile ${added}`, () => create(added));
    show(added);
  };
  const addFlat = (): void =>
    add("profile", (added) => setProfile(study, added, Array(levels.length).fill(1)));
  const close = (): void => setDialog(undefined);

  if (name === undefined) {
    return (
      <EmptyState
        title="There are no profiles yet"
        action={
          <div className="row">
            <Button icon={Plus} onClick={addFlat}>
              Add profile
            </Button>
            {hasYears && (
              <Button icon={Trash2} title="Without a profile, they change nothing" onClick={deleteYears}>
                Delete the weather years
              </Button>
            )}
          </div>
        }
      >
        A profile is one factor per level, such as the wind. Many series can follow it, each with its own
        base: type “80 × wind” or “80*wind” in a cell.
      </EmptyState>
    );
  }
  return (
    <div className="time-panel">
      <Sheet
        ref={sheet}
        model={model}
        selected={selected}
        onSelect={setRows}
        onColumn={(key) => setChosen(profileOfKey(key) ?? name)}
        tools={
          <>
            <Tool main icon={Plus} label="Add profile" onClick={addFlat} />
            <Tool icon={Pencil} label="Rename…" onClick={() => setDialog("rename")} />
            <Tool
              icon={Copy}
              label="Duplicate"
              onClick={() => add(name, (added) => copyProfile(study, name, added))}
            />
            <Tool icon={Trash2} label="Delete profile…" onClick={() => setDialog("delete")} />
          </>
        }
      />
      <div className="time-side">
        {hasYears ? (
          <PartSwitch />
        ) : (
          <Button
            small
            icon={CloudSun}
            title="Other values of the profiles, of which each sample draws one set"
            onClick={addFirstYear}
          >
            Add a weather year
          </Button>
        )}
        {problem && <Notice tone={problem.severity}>{problem.message}</Notice>}
        <SeriesChart
          title={name}
          unit="× base"
          levels={levels}
          curves={curves}
          marked={rows.at(0)}
          height="fill"
          onPick={(level) => show(name, level)}
        />
        <p className="time-caption fine-print truncated" title={someOf(users)}>
          {users.length > 0 ? `Followed by ${someOf(users)}` : "No series follows it."}
        </p>
      </div>
      {dialog === "rename" && <RenameProfileDialog name={name} onRenamed={show} onClose={close} />}
      {dialog === "delete" && <DeleteProfileDialog name={name} users={users} onClose={close} />}
    </div>
  );
}

export function ProfilesPanel(): ReactElement {
  const { part, profile } = useYearsView();
  const name = useStudy(
    ({ study }) => profileNames(study).find((other) => other === profile) ?? profileNames(study).at(0),
  );
  const hasYears = useStudy(({ study }) => rowsInEffect(study, "years").length > 0);
  const showsYears = hasYears && part === "years" && name !== undefined;
  return showsYears ? <YearsPanel profile={name} /> : <Profiles {...{ name, hasYears }} />;
}
