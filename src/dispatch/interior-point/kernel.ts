import base64 from "virtual:kernel/interior-point";
import { TIE_BREAK } from "../model/losses/form.ts";
import { Instance } from "../wasm/instance.ts";

export type { Address } from "../wasm/instance.ts";

/** By the functions of kernels/interior-point/index.ts. */
export type Kernel = Instance<
  | `new${"Pattern" | "Nodes" | "Variables" | "Penalties" | "Circuits" | "Segments" | "Links" | "Terms" | "Level"}`
  | `new${"Grid" | "Terminals" | "Ports" | "Schur" | "Settings"}`
  | "setTieBreak"
  | "meritPrice"
  | "start"
  | "iterate"
  | "curveResidual"
  | "reportLevel"
  | "reportLinking"
>;

let shared: Kernel | undefined;

/** This thread's, with everything in it freed. */
export function emptiedKernel(): Kernel {
  shared ??= new Instance(base64);
  shared.call("setTieBreak", TIE_BREAK);
  return shared.emptied();
}
