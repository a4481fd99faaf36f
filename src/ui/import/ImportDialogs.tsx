import type { ReactElement } from "react";
import "./import.css";
import { useImport } from "./open-in-page.ts";
import { ReshapeDialog } from "./ReshapeDialog.tsx";
import { StudyDialog } from "./StudyDialog.tsx";
import { TableDialog } from "./TableDialog.tsx";

export function ImportDialogs(): ReactElement | null {
  const { task, serial } = useImport();
  if (!task) return null;
  if (!("files" in task)) return <ReshapeDialog key={serial} kind={task.kind} />;
  const Dialog = task.kind === "table" ? TableDialog : StudyDialog;
  return <Dialog key={serial} files={task.files} />;
}
