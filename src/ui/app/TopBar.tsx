import { Play, Redo2, Settings, Square, Undo2 } from "lucide-react";
import type { ReactElement } from "react";
import { hintOf } from "../commands/command.ts";
import { HISTORY } from "../commands/history.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { SecureSwitch } from "../security/SecureSwitch.tsx";
import { LossControls } from "../settings/LossControls.tsx";
import { DownloadButton } from "../share/DownloadButton.tsx";
import { startRun, stopRun, useRun } from "../store/run.ts";
import { nameOf, redo, undo, useStudy } from "../store/study.ts";
import { showSettings } from "../store/view.ts";
import { Logo } from "./Logo.tsx";
import { OpenControls } from "./OpenControls.tsx";

function UndoButtons(): ReactElement {
  const last = useStudy(({ past }) => past.at(-1)?.label);
  const next = useStudy(({ future }) => future.at(-1)?.label);
  return (
    <div className="button-pair">
      <IconButton
        icon={Undo2}
        label="Undo"
        title={hintOf(HISTORY.commands.undo, last && `Undo: ${last}`)}
        disabled={!last}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        title={hintOf(HISTORY.commands.redo, next && `Redo: ${next}`)}
        disabled={!next}
        onClick={redo}
      />
    </div>
  );
}

function RunButton(): ReactElement {
  const running = useRun((state) => state.running);
  return (
    <Button
      className="run-button"
      variant="primary"
      icon={running ? Square : Play}
      onClick={running ? stopRun : () => startRun()}
    >
      {running ? "Stop" : "Run"}
    </Button>
  );
}

export function TopBar(): ReactElement {
  const name = useStudy(({ study }) => nameOf(study));
  return (
    <div className="top-bar row">
      <Logo />
      <h1 title={name}>
        <button type="button" className="truncated" onClick={() => showSettings("study")}>
          {name}
        </button>
      </h1>
      <OpenControls />
      <DownloadButton />
      <UndoButtons />
      <LossControls />
      <SecureSwitch />
      <span className="spacer" />
      <IconButton icon={Settings} label="Settings" onClick={() => showSettings("study")} />
      <RunButton />
    </div>
  );
}
