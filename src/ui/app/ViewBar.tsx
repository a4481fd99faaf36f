import { Check, Moon, Sun, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { SOLVER_LABELS } from "../../study/solver.ts";
import { capitalised } from "../../study/values.ts";
import { IconButton } from "../common/Button.tsx";
import { toggleTheme, useTheme } from "../common/theme.ts";
import { Setting } from "../settings/Setting.tsx";
import { useSaving } from "../storage/autosave.ts";
import { showView, useView, VIEWS } from "../store/view.ts";
import { RunStatus } from "./RunStatus.tsx";

function SaveStatus(): ReactElement {
  const status = useSaving((state) => state.status);
  return (
    <span className="save-status row fine-print" title="Your work is kept in this browser">
      {status === "saved" && <Check aria-hidden />}
      {status === "failed" && <TriangleAlert aria-hidden />}
      {{ idle: "", saving: "Saving…", saved: "Saved", failed: "Not saved" }[status]}
    </span>
  );
}

export function ViewBar(): ReactElement {
  const shown = useView((state) => state.view);
  const isDark = useTheme(({ theme }) => theme === "dark");
  return (
    <div className="view-bar row">
      <nav aria-label="Views">
        {VIEWS.filter((view) => view !== "lesson").map((view) => (
          <a
            key={view}
            className="tab"
            href={`#${view}`}
            aria-current={view === shown ? "page" : undefined}
            onClick={(event) => {
              if (event.ctrlKey || event.metaKey || event.shiftKey) return;
              event.preventDefault();
              showView(view);
            }}
          >
            {capitalised(view)}
          </a>
        ))}
        <a className="tab" href="#lesson/1">
          Lesson
        </a>
      </nav>
      <RunStatus />
      <SaveStatus />
      <div className="solver-choice">
        <Setting path="solver" labels={SOLVER_LABELS} help="" />
      </div>
      <IconButton
        icon={isDark ? Sun : Moon}
        label={isDark ? "Light theme" : "Dark theme"}
        onClick={toggleTheme}
      />
    </div>
  );
}
