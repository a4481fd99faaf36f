import { rgb } from "d3";
import type { Theme } from "../../../reports/figures/palette.ts";

/** Plain colours, since a canvas and a saved picture know no style sheet. */
export interface Palette {
  theme: Theme;
  font: string;
  paper: string;
  ink: string;
  muted: string;
  rule: string;
  accent: string;
  danger: string;
  warning: string;
  added: string;
  fictitious: string;
  /** A branch, or a bus, that has no value to show. */
  plain: string;
  /** An interface. */
  cut: string;
  /** Light to heavy, for loading and losses. */
  heat: string[];
  areas: string[];
}

const SCALES = {
  light: {
    plain: "#8794a3",
    cut: "#0b7580",
    heat: ["#97a3b1", "#4b5c70", "#e08a00", "#cf2a27"],
    areas: [
      "#2a6fc2",
      "#e07b1a",
      "#1d9471",
      "#c8408f",
      "#7d5bc9",
      "#a88a00",
      "#2aa7c4",
      "#8c5a3c",
      "#6f9a1f",
      "#d6453d",
    ],
  },
  dark: {
    plain: "#6c7a8b",
    cut: "#5cc8d2",
    heat: ["#566474", "#a5b5c8", "#f2a929", "#ff5f57"],
    areas: [
      "#5b9df0",
      "#f59a45",
      "#41c29b",
      "#ee78bd",
      "#ab8ef0",
      "#d9bd3c",
      "#58cde6",
      "#c49272",
      "#9cc94a",
      "#f7756d",
    ],
  },
};

const palettes = new Map<Theme, Palette>();

/** `theme` must be the one on screen: the neutral colours are read from the page's tokens. */
export function paletteOf(theme: Theme): Palette {
  const known = palettes.get(theme);
  if (known) return known;
  // A token holds the colours of both themes, and only an element that uses it tells which applies.
  const probe = document.body.appendChild(document.createElement("span"));
  const token = (name: string): string => {
    probe.style.color = `var(--${name})`;
    return rgb(getComputedStyle(probe).color).formatHex();
  };
  const palette = {
    theme,
    font: getComputedStyle(probe).fontFamily,
    paper: token("canvas"),
    ink: token("text"),
    muted: token("text-muted"),
    rule: token("border"),
    accent: token("accent"),
    danger: token("danger"),
    warning: token("warning"),
    added: token("success"),
    fictitious: token("fictitious"),
    ...SCALES[theme],
  };
  probe.remove();
  palettes.set(theme, palette);
  return palette;
}
