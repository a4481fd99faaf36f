import type { ReactElement } from "react";
import { ProgressBar } from "../common/ProgressBar.tsx";
import { useRun } from "../store/run.ts";
import { useView, type View } from "../store/view.ts";

const LINKS: { view: View; label: string; address: string }[] = [
  { view: "network", label: "Network", address: "#network" },
  { view: "results", label: "Results", address: "#results" },
  { view: "compare", label: "Compare", address: "#compare" },
  { view: "plans", label: "Plans", address: "#plans" },
  { view: "lesson", label: "Lesson", address: "#lesson/1" },
];

export function ViewBar(): ReactElement {
  const shown = useView((state) => state.view);
  const running = useRun((state) => state.running);
  const progress = useRun((state) => state.progress);
  return (
    <div className="tab-list view-bar">
      <nav aria-label="Views">
        {LINKS.map(({ view, label, address }) => (
          <a key={view} className="tab" href={address} aria-current={view === shown ? "page" : undefined}>
            {label}
          </a>
        ))}
      </nav>
      {running && <ProgressBar label="Progress" progress={progress} />}
    </div>
  );
}
