import { Copy, Pencil, Trash2 } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { counted } from "../../study/values.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { Dialog } from "../common/Dialog.tsx";
import { EmptyState } from "../common/EmptyState.tsx";
import { notifyError } from "../common/notify.ts";
import { TextField } from "../common/TextField.tsx";
import { showView } from "../store/view.ts";
import {
  deleteRecent,
  duplicateRecent,
  listRecent,
  openRecent,
  renameRecent,
  type RecentStudy,
} from "./recent.ts";
import "./recent.css";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

interface RowProps {
  study: RecentStudy;
  /** Waits for a change, and lists the studies again. */
  change: (done: Promise<void>) => void;
  onOpen: () => void;
}

function Row({ study, change, onOpen }: RowProps): ReactElement {
  const [asking, setAsking] = useState<"name" | "delete" | null>(null);
  const { id, name, buses, samples, savedAt } = study;
  const facts = [
    counted(buses, "bus", "buses"),
    samples ? counted(samples, "sample") : "",
    WHEN.format(savedAt),
  ];
  if (asking === "name") {
    return (
      <li onBlur={() => setAsking(null)} onKeyUp={(event) => event.key === "Escape" && setAsking(null)}>
        <TextField
          hideLabel
          autoFocus
          label="New name"
          value={name}
          onCommit={(text) => {
            setAsking(null);
            change(renameRecent(id, text));
          }}
        />
      </li>
    );
  }
  if (asking === "delete") {
    return (
      <li>
        <span className="recent-question">
          Delete “{name}” and its results from this browser? This cannot be undone.
        </span>
        <Button autoFocus onClick={() => setAsking(null)}>
          Keep
        </Button>
        <Button variant="danger" onClick={() => change(deleteRecent(id))}>
          Delete
        </Button>
      </li>
    );
  }
  return (
    <li>
      <button type="button" className="recent-study" onClick={onOpen}>
        <span className="visually-hidden">Open </span>
        <strong className="truncated">{name}</strong>
        <span className="muted">{facts.filter(Boolean).join(" · ")}</span>
      </button>
      {study.unsaved && (
        <span className="badge" data-tone="warning">
          In this tab only
        </span>
      )}
      {study.isOpen && (
        <span className="badge" data-tone="info">
          On screen
        </span>
      )}
      <IconButton icon={Pencil} label={`Rename ${name}`} onClick={() => setAsking("name")} />
      <IconButton icon={Copy} label={`Duplicate ${name}`} onClick={() => change(duplicateRecent(id))} />
      <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setAsking("delete")} />
    </li>
  );
}

export function RecentDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [studies, setStudies] = useState<RecentStudy[] | null>(null);
  const change = (done: Promise<void>): void =>
    void done.catch(notifyError).then(listRecent).then(setStudies);
  useEffect(() => change(Promise.resolve()), []);

  const open = async (id: string): Promise<void> => {
    await openRecent(id);
    showView("network");
    onClose();
  };
  return (
    <Dialog title="Recent studies" onClose={onClose}>
      {studies?.length === 0 ? (
        <EmptyState title="Nothing yet">Each study that you open or change is kept here.</EmptyState>
      ) : (
        <ul className="recent-list">
          {studies?.map((study) => (
            <Row key={study.id} study={study} change={change} onOpen={() => change(open(study.id))} />
          ))}
        </ul>
      )}
      <p className="field-help">These live in this browser only. Download a study to keep it for good.</p>
    </Dialog>
  );
}
