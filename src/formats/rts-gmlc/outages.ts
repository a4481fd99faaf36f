import type { Equipment } from "../../study/types.ts";

/** A repair time means nothing for what never fails. */
export function repairOf(outageRate: number, hours: number | undefined): Pick<Equipment, "repairHours"> {
  return outageRate > 0 && hours !== undefined && hours > 0 && hours < Infinity ? { repairHours: hours } : {};
}
