import { create } from "zustand";
import type { TableName } from "../../study/types.ts";

export const VIEWS = ["network", "results", "compare", "plans", "lesson"] as const;

export type View = (typeof VIEWS)[number];
export type Tab = TableName | "profiles" | "maintenance" | "equations" | "problems";
export type SideTab = "inspector" | "charts" | "contingencies";
export type SettingsPage = "study" | "penalties" | "losses" | "sampling";

/** What the diagram and the tables show: the live level (as planned or of a sample), a run's means, or a difference. */
export type Mode = "level" | "means" | "difference";

/** A cell that a table should scroll to and focus. `row` is the index in the study's table. */
export interface CellRequest {
  table: TableName;
  row: number;
  field?: string;
}

interface ViewState {
  view: View;
  tab: Tab;
  sideTab: SideTab;
  mode: Mode;
  settingsPage: SettingsPage | null;
  /** The table that takes it calls `clearCellRequest`. */
  cellRequest: CellRequest | null;
}

/** The view is kept in the address, so that Back works and a lesson's step can be linked to. */
export function viewInAddress(): View {
  const [name] = location.hash.slice(1).split("/");
  return VIEWS.find((view) => view === name) ?? "network";
}

export const useView = create<ViewState>(() => ({
  view: viewInAddress(),
  tab: "buses",
  sideTab: "inspector",
  mode: "level",
  settingsPage: null,
  cellRequest: null,
}));

export function showView(view: View): void {
  if (viewInAddress() !== view) {
    history.pushState(null, "", view === "network" ? location.pathname + location.search : `#${view}`);
  }
  useView.setState({ view });
}

export function showTab(tab: Tab): void {
  showView("network");
  useView.setState({ tab });
}

export function showSideTab(sideTab: SideTab): void {
  useView.setState({ sideTab });
}

export function setMode(mode: Mode): void {
  useView.setState({ mode });
}

export function showSettings(settingsPage: SettingsPage | null): void {
  useView.setState({ settingsPage });
}

export function showCell(cellRequest: CellRequest): void {
  showView("network");
  useView.setState({ tab: cellRequest.table, cellRequest });
}

export function clearCellRequest(): void {
  useView.setState({ cellRequest: null });
}
