/** The views, each in a script of its own, so that the first result does not wait for them. */
import { lazy, type ComponentType, type LazyExoticComponent } from "react";
import { useLevel } from "../store/level.ts";

const LONGEST_WAIT_MS = 1000;

const firstResult = new Promise<void>((resolve) => {
  useLevel.subscribe(({ status }) => status !== "solving" && resolve());
  setTimeout(resolve, LONGEST_WAIT_MS);
});

/** Starting the solver needs the main thread several times, so most views' scripts give way to it. */
function view<Props>(
  load: () => Promise<ComponentType<Props>>,
  after = firstResult,
): LazyExoticComponent<ComponentType<Props>> {
  return lazy(async () => ({ default: await after.then(load) }));
}

const AT_ONCE = Promise.resolve();

export const Diagram = view(async () => (await import("../diagram/Diagram.tsx")).Diagram, AT_ONCE);
export const Inspector = view(async () => (await import("../inspector/Inspector.tsx")).Inspector);
export const ContingencyPanel = view(
  async () => (await import("../security/ContingencyPanel.tsx")).ContingencyPanel,
);
export const TablePanel = view(async () => (await import("../tables/TablePanel.tsx")).TablePanel);
export const PeriodsPanel = view(async () => (await import("../time/PeriodsPanel.tsx")).PeriodsPanel);
export const ProfilesPanel = view(async () => (await import("../time/ProfilesPanel.tsx")).ProfilesPanel);
export const MaintenancePanel = view(
  async () => (await import("../time/MaintenancePanel.tsx")).MaintenancePanel,
);
export const EquationsPanel = view(async () => (await import("../losses/EquationsPanel.tsx")).EquationsPanel);
export const LiveCharts = view(async () => (await import("../results/LiveCharts.tsx")).LiveCharts);
export const ResultsView = view(async () => (await import("../results/ResultsView.tsx")).ResultsView);
export const CompareView = view(async () => (await import("../compare/CompareView.tsx")).CompareView);
export const PlansView = view(async () => (await import("../plans/PlansView.tsx")).PlansView);
export const Lesson = view(async () => (await import("../lesson/Lesson.tsx")).Lesson, AT_ONCE);
export const UpdateNotice = view(async () => (await import("../offline/UpdateNotice.tsx")).UpdateNotice);
export const ImportDialogs = view(async () => (await import("../import/ImportDialogs.tsx")).ImportDialogs);
