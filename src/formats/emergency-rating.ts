import type { Circuit } from "../study/types.ts";
import type { Notes } from "./notes.ts";

/**
 * The circuit with a foreign file's emergency rating. 0 is none, and infinity is no limit after a trip.
 * One that equals the capacity is the default, and stating it would make the file version 2.
 */
export function withEmergencyRating(circuit: Circuit, rating: number, column: string, notes: Notes): Circuit {
  const capacity = typeof circuit.capacity === "number" ? circuit.capacity : Infinity;
  if (rating === 0 || rating === capacity) return circuit;
  if (rating === Infinity) {
    notes.read(`A circuit whose ${column} has no limit is not monitored after a trip`, circuit.id);
    return { ...circuit, monitored: false };
  }
  if (rating > capacity) return { ...circuit, emergencyCapacity: rating };
  notes.leaveOut(
    capacity === Infinity
      ? `An emergency rating (${column}) is dropped from a circuit that is unlimited`
      : `An emergency rating (${column}) below the capacity is dropped, so the capacity holds after a trip too`,
    circuit.id,
  );
  return circuit;
}
