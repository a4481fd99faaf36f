import { Check, Copy } from "lucide-react";
import { useRef, useState, type ReactElement } from "react";
import { encodeLink } from "../../formats/link.ts";
import { counted } from "../../study/values.ts";
import { asWritten } from "../../study/version.ts";
import { Button } from "../common/Button.tsx";
import { Dialog } from "../common/Dialog.tsx";
import { Notice } from "../common/Notice.tsx";
import { messageOf } from "../common/notify.ts";
import { downloadStudy, studyToShare } from "./download.ts";

const THIS_COMPUTER = ["", "localhost", "127.0.0.1", "[::1]"];

function makeLink(): { address: string } | { refusal: string } {
  try {
    return { address: new URL(`#${encodeLink(asWritten(studyToShare()))}`, location.href).href };
  } catch (error) {
    return { refusal: messageOf(error) };
  }
}

export function LinkDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [link] = useState(makeLink);
  const [copying, setCopying] = useState<"done" | "refused" | null>(null);
  const field = useRef<HTMLTextAreaElement>(null);

  if ("refusal" in link) {
    const download = (
      <Button variant="primary" onClick={() => downloadStudy()}>
        Download the study
      </Button>
    );
    return (
      <Dialog title="Share as a link" onClose={onClose} footer={download}>
        <Notice tone="error">{link.refusal}</Notice>
      </Dialog>
    );
  }

  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link.address);
      setCopying("done");
    } catch {
      field.current?.select();
      setCopying("refused");
    }
  };
  const footer = (
    <>
      <span role="status" className="muted spacer">
        {copying &&
          { done: "Copied.", refused: "The browser did not allow that. Press Ctrl+C to copy it." }[copying]}
      </span>
      <Button
        autoFocus
        variant="primary"
        icon={copying === "done" ? Check : Copy}
        onClick={() => void copy()}
      >
        Copy link
      </Button>
    </>
  );
  return (
    <Dialog title="Share as a link" onClose={onClose} footer={footer}>
      <p>
        The whole study is in these {counted(link.address.length, "character")}, after the #, so none of it
        reaches a server. Results are not: a new run gives the same ones.
      </p>
      <textarea
        ref={field}
        className="input"
        aria-label="Link"
        readOnly
        rows={4}
        value={link.address}
        onFocus={(event) => event.target.select()}
      />
      {THIS_COMPUTER.includes(location.hostname) && (
        <Notice tone="info">
          This address names your own computer. For someone who does not run Ohmbench at the same address,
          save the study as a page.
        </Notice>
      )}
    </Dialog>
  );
}
