import { lazy, type ComponentType } from "react";
import type { TableName } from "../../study/types.ts";

/* A view is mounted here: `export const Diagram = lazy(async () => ({ default: (await import("…")).Diagram }));` */

const Absent = (): null => null;

export const Diagram = lazy(async () => ({ default: (await import("../diagram/Diagram.tsx")).Diagram }));

export const Inspector: ComponentType = Absent;

export const TablePanel: ComponentType<{ table: Exclude<TableName, "periods"> }> = Absent;

export const PeriodsPanel: ComponentType = Absent;

export const ProfilesPanel: ComponentType = Absent;

export const MaintenancePanel: ComponentType = Absent;

export const EquationsPanel = lazy(async () => ({
  default: (await import("../losses/EquationsPanel.tsx")).EquationsPanel,
}));

export const LiveCharts = lazy(async () => ({
  default: (await import("../results/LiveCharts.tsx")).LiveCharts,
}));

export const ResultsView = lazy(async () => ({
  default: (await import("../results/ResultsView.tsx")).ResultsView,
}));

export const CompareView = lazy(async () => ({
  default: (await import("../compare/CompareView.tsx")).CompareView,
}));

export const PlansView = lazy(async () => ({ default: (await import("../plans/PlansView.tsx")).PlansView }));

export const Lesson = lazy(async () => ({ default: (await import("../lesson/Lesson.tsx")).Lesson }));

export const UpdateNotice = lazy(async () => ({
  default: (await import("../offline/UpdateNotice.tsx")).UpdateNotice,
}));

export const ImportDialogs: ComponentType = Absent;

export const ImportMenuItems: ComponentType = Absent;
