/** MATLAB's and Octave's saved variables are not read. They are named, with the cure. */
import { InputError } from "../study/problems.ts";
import type { InputFile } from "./imported.ts";
import { isMatName } from "./paths.ts";

const SIGNATURE = /^(MATLAB \d\.\d MAT-file|Octave-1-[LB]|# Created by Octave[^]*\n# name: )/;

export const MAT_CURE = "In MATPOWER, save the case as text with savecase('case.m', loadcase('case.mat'))";

/** Versions before 5 have no signature, so the ending counts too, unless the file is a case or a study as text. */
export function isMatFile({ path, bytes }: InputFile): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  return SIGNATURE.test(start) || (isMatName(path) && !/^\s*(function\b|%|mpc\.|\{)[^\0]*$/.test(start));
}

export function matRefusal(path: string): InputError {
  return new InputError(
    `${path} is a MATLAB MAT-file (.mat), which Ohmbench does not read. ${MAT_CURE}, and open the .m file.`,
  );
}
