import { colouringOf, type Colouring, type ColourMode, type Context } from "./colouring.ts";
import type { Drawn, Network } from "./network.ts";
import type { Palette } from "./palette.ts";
import type { Readings } from "./readings.ts";
import { wordingOf } from "./wording.ts";

/** What is to be shown, apart from where. */
export interface Picture extends Context {
  mode: ColourMode;
  colouring: Colouring;
}

export function pictureOf(
  network: Network,
  readings: Readings,
  mode: ColourMode,
  currency: string,
  palette: Palette,
): Picture {
  const context = { network, readings, palette, wording: wordingOf(readings, currency) };
  return { ...context, mode, colouring: colouringOf(mode, context) };
}

export function isUnavailable({ ref, row }: Drawn, { branches, units }: Readings): boolean {
  return row.inService === false || (branches.get(ref.id) ?? units.get(ref.id))?.available === false;
}
