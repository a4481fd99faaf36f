import type { ReactElement } from "react";
import { readingsOf } from "../../../study/edits/number-text.ts";
import { formatPlain } from "../../../study/number-format.ts";
import { counted } from "../../../study/values.ts";
import { Button } from "../../common/Button.tsx";
import { Dialog } from "../../common/Dialog.tsx";
import type { PasteQuestion } from "./use-clipboard.ts";

const FAULTS_SHOWN = 12;

export function PasteDialog({ plan, readWith, pasteTheRest, cancel }: PasteQuestion): ReactElement {
  const { ambiguous, faults, changes } = plan;
  if (ambiguous !== undefined) {
    const digits = /[+-]?\d[\d.,]*%?/.exec(ambiguous)?.[0] ?? ambiguous;
    const readings = readingsOf(digits);
    return (
      <Dialog
        key="mark"
        title="Which decimal mark does the block use?"
        onClose={cancel}
        footer={<Button onClick={cancel}>Cancel</Button>}
      >
        <p>
          “{ambiguous}” can be read in two ways, and the rest of the block does not settle which. Nothing has
          been pasted yet.
        </p>
        <div className="row">
          <Button autoFocus onClick={() => readWith(",")}>
            Decimal comma: {readings[","]}
          </Button>
          <Button onClick={() => readWith(".")}>Decimal point: {readings["."]}</Button>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog
      key="faults"
      title={changes.length > 0 ? "Some cells cannot be pasted" : "This cannot be pasted"}
      onClose={cancel}
      footer={
        <>
          <Button autoFocus onClick={cancel}>
            Cancel
          </Button>
          {changes.length > 0 && (
            <Button variant="primary" onClick={pasteTheRest}>
              Paste the other {counted(changes.length, "cell")}
            </Button>
          )}
        </>
      }
    >
      <ul className="sheet-faults">
        {faults.slice(0, FAULTS_SHOWN).map((fault, index) => (
          <li key={index}>{fault}</li>
        ))}
        {faults.length > FAULTS_SHOWN && <li>and {formatPlain(faults.length - FAULTS_SHOWN)} more</li>}
      </ul>
      <p className="muted">Nothing has been pasted yet.</p>
    </Dialog>
  );
}
