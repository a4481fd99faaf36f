export type { Measure } from "../../study/cells/units.ts";
