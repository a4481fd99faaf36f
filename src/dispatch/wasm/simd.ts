import { solverOf } from "../../study/defaults.ts";
import type { SolverName, Study } from "../../study/types.ts";

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const ONE_FUNCTION = [1, 4, 1, 0x60, 0, 0, 3, 2, 1, 0];
/** i32.const 0, i8x16.splat, drop. */
const ITS_CODE = [10, 9, 1, 7, 0, 0x41, 0, 0xfd, 15, 0x1a, 0x0b];

const NO_SIMD =
  "This browser or processor has no WebAssembly SIMD, which the interior-point method needs. HiGHS solves every level instead, many times more slowly.";

let isValid: boolean | undefined;

/** Where WebAssembly is turned off altogether, loading the solver says so. */
export function lacksSimd(): boolean {
  if (typeof WebAssembly === "undefined") return false;
  return !(isValid ??= WebAssembly.validate(new Uint8Array([...HEADER, ...ONE_FUNCTION, ...ITS_CODE])));
}

/** The study's solver, if it can run here. */
export function solverInUse(study: Study): SolverName {
  return lacksSimd() ? "highs" : solverOf(study);
}

export function simdWarnings(studies: Study[]): string[] {
  return studies.some((study) => solverInUse(study) !== solverOf(study)) ? [NO_SIMD] : [];
}
