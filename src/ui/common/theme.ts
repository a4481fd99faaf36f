import { create } from "zustand";
import type { Theme } from "../../reports/figures/palette.ts";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): Theme => (systemIsDark.matches ? "dark" : "light");

/** The theme on screen. Subscribe to it where colours are computed rather than taken from the CSS tokens. */
export const useTheme = create<{ theme: Theme; chosen: Theme | null }>(() => ({
  theme: systemTheme(),
  chosen: null,
}));

/** `null` follows the system. */
export function chooseTheme(chosen: Theme | null): void {
  const theme = chosen ?? systemTheme();
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme, chosen });
}

export function toggleTheme(): void {
  const next = useTheme.getState().theme === "dark" ? "light" : "dark";
  chooseTheme(next === systemTheme() ? null : next);
}

systemIsDark.addEventListener("change", () => chooseTheme(useTheme.getState().chosen));
chooseTheme(null);
