import { AppWindow, ChevronDown, Download, FileChartColumn, Link } from "lucide-react";
import { useState, type ReactElement } from "react";
import { Button, IconButton } from "../common/Button.tsx";
import { Menu, MenuItem } from "../common/Menu.tsx";
import { notifyError } from "../common/notify.ts";
import { ExportMenuItems } from "../import/ExportMenuItems.tsx";
import { useRun } from "../store/run.ts";
import { downloadPage, downloadStudy } from "./download.ts";
import { LinkDialog } from "./LinkDialog.tsx";

export function DownloadButton(): ReactElement {
  const [showsLink, setShowsLink] = useState(false);
  const hasResults = useRun(({ result }) => result !== null);
  const stale = useRun((state) => state.stale);
  const resultsHint = stale
    ? "They are out of date, and will open marked so."
    : "One .ohm.json file that holds both.";
  return (
    <div className="split-button">
      <Button icon={Download} title="The study as an .ohm.json file" onClick={() => downloadStudy()}>
        Download
      </Button>
      <Menu trigger={<IconButton variant="plain" icon={ChevronDown} label="Share and export" />}>
        <MenuItem
          icon={FileChartColumn}
          disabled={!hasResults}
          hint={hasResults ? resultsHint : "There are none before a run."}
          onSelect={() => downloadStudy({ withResults: true })}
        >
          Study with results
        </MenuItem>
        <MenuItem icon={Link} hint="A small study inside an address." onSelect={() => setShowsLink(true)}>
          Link…
        </MenuItem>
        <MenuItem
          icon={AppWindow}
          hint="One HTML file with this study inside. It needs nothing installed, and no network."
          onSelect={() => void downloadPage().catch(notifyError)}
        >
          Save as a page
        </MenuItem>

        <ExportMenuItems />
      </Menu>
      {showsLink && <LinkDialog onClose={() => setShowsLink(false)} />}
    </div>
  );
}
