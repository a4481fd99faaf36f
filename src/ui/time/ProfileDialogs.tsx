import { useState, type ReactElement } from "react";
import {
  deleteProfile,
  idText,
  renameProfile,
  rowsOf,
  someOf,
  whyNotProfileName,
} from "../../study/edits/index.ts";
import { profilesOfYear } from "../../study/edits/years.ts";
import { counted } from "../../study/values.ts";
import { ActionDialog } from "../common/Dialog.tsx";
import { Field } from "../common/Field.tsx";
import { Select } from "../common/Select.tsx";
import { edit, useStudy } from "../store/study.ts";
import { DeleteDialog } from "../tables/DeleteDialog.tsx";

interface ProfileDialogProps {
  name: string;
  onClose: () => void;
}

export function RenameProfileDialog({
  name,
  onRenamed,
  onClose,
}: ProfileDialogProps & { onRenamed: (name: string) => void }): ReactElement {
  const study = useStudy((state) => state.study);
  const [text, setText] = useState(name);
  const wanted = text.trim();
  const error = whyNotProfileName(study, wanted, name);
  const rename = (): void => {
    edit(`Rename profile ${name}`, (before) => renameProfile(before, name, wanted));
    onClose();
    onRenamed(wanted);
  };
  return (
    <ActionDialog
      title={`Rename profile ${name}`}
      onClose={onClose}
      action="Rename"
      button={{ disabled: error !== undefined }}
      onAction={rename}
    >
      <Field label="Name" help="Every series that follows the profile is updated." error={error}>
        {(control) => (
          <input
            {...control}
            autoFocus
            value={text}
            onFocus={(event) => event.target.select()}
            onChange={(event) => setText(event.target.value)}
          />
        )}
      </Field>
    </ActionDialog>
  );
}

const FATES = [
  { value: "values", label: "keep their values, as lists" },
  { value: "base", label: "become their bases, as constants" },
] as const;

export function DeleteProfileDialog({
  name,
  users,
  onClose,
}: ProfileDialogProps & { users: string[] }): ReactElement {
  const [keep, setKeep] = useState<"values" | "base">("values");
  const years = useStudy(({ study }) => rowsOf(study, "years"));
  const holders = years.filter((year) => profilesOfYear(year).has(name)).map(({ id }) => idText(id));
  return (
    <DeleteDialog
      subject={`profile ${name}`}
      consequences={
        holders.length > 0
          ? [`Its values in ${counted(holders.length, "weather year")}: ${someOf(holders)}`]
          : []
      }
      onDelete={() => edit(`Delete profile ${name}`, (study) => deleteProfile(study, name, keep))}
      onClose={onClose}
    >
      {users.length === 0 ? (
        <p>No series follows it.</p>
      ) : (
        <>
          <p>
            It shapes {counted(users.length, "series", "series")}: {someOf(users)}.
          </p>
          <Select label="They then" options={FATES} value={keep} onChange={setKeep} />
        </>
      )}
    </DeleteDialog>
  );
}
