import { ChevronDown, Play, Square } from "lucide-react";
import type { ReactElement } from "react";
import { EXAMPLES } from "../../study/examples/index.ts";
import { Button } from "../common/Button.tsx";
import { Menu, MenuItem } from "../common/Menu.tsx";
import { openStudy } from "../store/open.ts";
import { startRun, stopRun, useRun } from "../store/run.ts";
import { nameOf, useStudy } from "../store/study.ts";

export function TopBar(): ReactElement {
  const name = useStudy((state) => nameOf(state.study));
  const running = useRun((state) => state.running);
  return (
    <div className="toolbar top-bar">
      <h1>{name}</h1>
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
      </Menu>
      <span className="spacer" />
      <Button variant="primary" icon={running ? Square : Play} onClick={running ? stopRun : () => startRun()}>
        {running ? "Stop" : "Run"}
      </Button>
    </div>
  );
}
