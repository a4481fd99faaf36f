/** A level's readings, with its circuits measured against their emergency capacities. */
import type { LevelResult } from "../../../dispatch/results/level-result.ts";
import type { ContingencyTable } from "../../../dispatch/results/trips.ts";
import { indexOfSolved } from "../../../reports/loading.ts";
import { inYear } from "../../../study/edits/years.ts";
import { circuitRatings } from "../../../study/ratings.ts";
import type { Study } from "../../../study/types.ts";
import { inEffect } from "../../../study/version.ts";
import { standingOf } from "../../security/emergency.ts";
import { circuitNamer } from "../../security/names.ts";
import { levelReadings, type BranchReading, type Readings, type TripReading } from "./readings.ts";

/** The marks of a full circuit then speak of the trip. */
function withTrip(reading: BranchReading, trip: TripReading): BranchReading {
  return { ...reading, trip, congested: trip.monitored && standingOf(trip) !== "below" };
}

/** The flows stay as dispatched, and each circuit also tells of its worst trip. */
export function worstTripReadings(result: LevelResult, study: Study, table: ContingencyTable): Readings {
  const readings = levelReadings(result, study);
  const nameOf = circuitNamer(study);
  for (const { id, outage, ...worst } of table.circuits) {
    const trip = { ...worst, cause: outage === null ? null : nameOf(outage) };
    readings.branches.set(id, withTrip(readings.branches.get(id)!, trip));
  }
  return { ...readings, trips: "worst" };
}

/** `flows` are the circuits' after the trip of `outage`, in the study's order. */
export function afterTripReadings(
  result: LevelResult,
  study: Study,
  outage: string,
  flows: number[],
): Readings {
  const readings = levelReadings(result, study);
  const { circuits = [], interfaces = [], profiles } = inYear(inEffect(study), result.year);
  const level = indexOfSolved(study, result);
  const cause = circuitNamer(study)(outage);
  circuits.forEach((circuit, index) => {
    const before = readings.branches.get(circuit.id)!;
    if (!before.available) return;
    const { emergencyCapacity } = circuitRatings(circuit, level, profiles);
    const limit = emergencyCapacity < Infinity ? emergencyCapacity : null;
    const tripped = circuit.id === outage;
    const flow = tripped ? 0 : flows[index];
    const after = { ...before, flow, flowBefore: before.flow };
    readings.branches.set(
      circuit.id,
      tripped
        ? { ...after, available: false, congested: false, tripped }
        : withTrip(after, { flow, limit, cause, monitored: circuit.monitored ?? true }),
    );
  });
  // An interface's limits hold only before a trip.
  for (const { id, members } of interfaces) {
    const flow = members.reduce(
      (sum, { id, factor = 1 }) => sum + factor * readings.branches.get(id)!.flow,
      0,
    );
    readings.interfaces.set(id, { flow, congested: false, overload: 0 });
  }
  return { ...readings, trips: "after" };
}
