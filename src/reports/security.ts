/** A circuit and the trip that loads it, in an engineer's words. Without a trip, the circuit alone. */
export function pairText({ circuit, outage }: { circuit: string; outage?: string }): string {
  return outage === undefined ? circuit : `${circuit}, if ${outage} trips`;
}
