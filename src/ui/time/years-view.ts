import { create } from "zustand";
import { showTab } from "../store/view.ts";

interface YearsView {
  /** Which half of the Profiles tab is shown, in a study that has weather years. */
  part: "profiles" | "years";
  /** The name of the profile that both halves are at. */
  profile?: string;
}

export const useYearsView = create<YearsView>(() => ({ part: "profiles" }));

export function showYears(profile = useYearsView.getState().profile): void {
  useYearsView.setState({ part: "years", profile });
  showTab("profiles");
}

export function showProfiles(): void {
  useYearsView.setState({ part: "profiles" });
  showTab("profiles");
}
