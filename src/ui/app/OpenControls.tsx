import { ChevronDown, FilePlus, FolderOpen, History } from "lucide-react";
import { useRef, useState, type ChangeEvent, type ReactElement } from "react";
import { emptyStudy, EXAMPLES } from "../../study/examples/index.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { Menu, MenuItem, MenuSeparator } from "../common/Menu.tsx";
import { notifyError } from "../common/notify.ts";
import { ImportMenuItems } from "../import/ImportMenuItems.tsx";
import { openInPage } from "../import/open-in-page.ts";
import { RecentDialog } from "../storage/RecentDialog.tsx";
import { openStudy } from "../store/open.ts";

function openChosen({ target }: ChangeEvent<HTMLInputElement>): void {
  const files = [...(target.files ?? [])];
  // Choosing the same file again must count as a change.
  target.value = "";
  if (files.length > 0) openInPage(files).catch(notifyError);
}

export function OpenControls(): ReactElement {
  const chooser = useRef<HTMLInputElement>(null);
  const [showsRecent, setShowsRecent] = useState(false);
  return (
    <>
      <input ref={chooser} type="file" multiple hidden onChange={openChosen} />
      <div className="button-pair">
        <IconButton icon={FilePlus} label="New empty study" onClick={() => openStudy(emptyStudy())} />
        <IconButton icon={History} label="Recent studies" onClick={() => setShowsRecent(true)} />
      </div>
      <div className="split-button">
        <Button icon={FolderOpen} onClick={() => chooser.current?.click()}>
          Open…
        </Button>
        <Menu trigger={<IconButton variant="plain" icon={ChevronDown} label="More ways to import" />}>
          <ImportMenuItems />
        </Menu>
      </div>
      <Menu
        trigger={
          <Button>
            Examples <ChevronDown aria-hidden />
          </Button>
        }
      >
        {EXAMPLES.map((example) => (
          <MenuItem key={example.id} hint={example.description} onSelect={() => openStudy(example.create())}>
            {example.title}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem hint="Draw a network of your own." onSelect={() => openStudy(emptyStudy())}>
          Empty study
        </MenuItem>
      </Menu>
      {showsRecent && <RecentDialog onClose={() => setShowsRecent(false)} />}
    </>
  );
}
