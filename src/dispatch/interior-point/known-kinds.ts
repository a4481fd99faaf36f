import { nameOf } from "../model/formulation.ts";
import { CONSTRAINTS, KINDS, VARIABLES } from "../model/kinds.ts";
import type { Axis } from "../model/program.ts";
import type { WindowProgram } from "../model/window-program.ts";

/** What the Newton system was derived for. */
const KNOWN_CONSTRAINTS = [
  "balance",
  "flowLaw",
  "segments",
  "sides",
  "line",
  "energy",
  "water",
  "security",
  "interface",
] as const;
const KNOWN_VARIABLES = [
  ...(["angle", "output", "step", "extra", "unserved", "excess", "busExcess"] as const),
  ...(["flow", "overload", "overloadBackward", "sentForward", "sentBackward"] as const),
  ...(["forwardSegment", "backwardSegment", "forward", "backward", "loss"] as const),
  ...(["charge", "discharge", "spill", "stored", "shortfall"] as const),
  ...(["flexibleOutput", "extraWater", "unusedWater"] as const),
  ...(["violation", "violationBackward", "interfaceOverload", "interfaceOverloadBackward"] as const),
];

const isKnown = new Uint8Array(KINDS.length);
for (const name of KNOWN_CONSTRAINTS) isKnown[CONSTRAINTS[name].id] = 1;
for (const name of KNOWN_VARIABLES) isKnown[VARIABLES[name].id] = 1;

/** Another kind of row or column is a fault of the code, not of the study, so no fallback may hide it. */
export function refuseUnknownKinds({ program, problem }: WindowProgram): void {
  const refuse = (axis: Axis, what: string): void => {
    for (let index = 0, { count, kind } = axis; index < count; index++) {
      if (isKnown[kind[index]]) continue;
      throw new Error(`The interior-point method does not know the ${what} ${nameOf(axis, index, problem)}.`);
    }
  };
  refuse(program.rows, "constraint");
  refuse(program.columns, "variable");
}
