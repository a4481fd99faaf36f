import type { LossModel } from "../../../study/types.ts";
import { cosine } from "./cosine.ts";
import type { LossForm } from "./form.ts";
import { inequalities } from "./inequalities.ts";
import { mixedBinary } from "./mixed-binary.ts";
import { none } from "./none.ts";
import { quadratic } from "./quadratic.ts";
import { variables } from "./variables.ts";

export const LOSS_FORMS: Record<LossModel, LossForm> = {
  none,
  cosine,
  quadratic,
  "mixed-binary": mixedBinary,
  variables,
  inequalities,
};
