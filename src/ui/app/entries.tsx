import { lazy } from "react";

/* A view is mounted here: `export const Diagram = lazy(async () => ({ default: (await import("…")).Diagram }));` */

export const Diagram = lazy(async () => ({ default: (await import("../diagram/Diagram.tsx")).Diagram }));

export const Inspector = lazy(async () => ({
  default: (await import("../inspector/Inspector.tsx")).Inspector,
}));

export const TablePanel = lazy(async () => ({
  default: (await import("../tables/TablePanel.tsx")).TablePanel,
}));

export const PeriodsPanel = lazy(async () => ({
  default: (await import("../time/PeriodsPanel.tsx")).PeriodsPanel,
}));

export const ProfilesPanel = lazy(async () => ({
  default: (await import("../time/ProfilesPanel.tsx")).ProfilesPanel,
}));

export const MaintenancePanel = lazy(async () => ({
  default: (await import("../time/MaintenancePanel.tsx")).MaintenancePanel,
}));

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

export const ImportDialogs = lazy(async () => ({
  default: (await import("../import/ImportDialogs.tsx")).ImportDialogs,
}));

export { ImportMenuItems } from "../import/ImportMenuItems.tsx";
