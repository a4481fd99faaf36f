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

export const EquationsPanel: ComponentType = Absent;

export const LiveCharts: ComponentType = Absent;

export const ResultsView: ComponentType = Absent;

export const CompareView: ComponentType = Absent;

export const PlansView: ComponentType = Absent;

export const Lesson: ComponentType = Absent;

export const UpdateNotice: ComponentType = Absent;

export const ImportDialogs: ComponentType = Absent;

export const ImportMenuItems: ComponentType = Absent;
