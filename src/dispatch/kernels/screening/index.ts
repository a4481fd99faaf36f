/** The search of all pairs of a circuit and a trip. It uses no SIMD, since HiGHS needs it too. */
import { Indices, Reals, Records, recordsOf, vectorOf } from "../memory";
import { visit } from "./callbacks";
import { Angles, LANES, Transfers } from "./transfers";

export { allocate, reset } from "../memory";

@unmanaged
class Trip {
  from!: Angles;
  to!: Angles;
  /** The transfer across the circuit that has the effect of its trip. */
  megawatts!: f64;
}

/** The next trip from `first` that takes any lane past its limit, or `count`. */
function nextBeyond(trips: Records<Trip>, first: i32, count: i32, before: Reals, most: Reals): i32 {
  for (let k = first; k < count; k++) {
    const from = trips[k].from;
    const to = trips[k].to;
    const mw = trips[k].megawatts;
    if (
      abs(before[0] + mw * (from.a - to.a)) > most[0] ||
      abs(before[1] + mw * (from.b - to.b)) > most[1] ||
      abs(before[2] + mw * (from.c - to.c)) > most[2] ||
      abs(before[3] + mw * (from.d - to.d)) > most[3]
    )
      return k;
  }
  return count;
}

export function newTransfers(
  size: i32,
  columnStart: Indices,
  rowIndex: Indices,
  below: Reals,
  inverse: Reals,
): Transfers {
  return new Transfers(size, columnStart, rowIndex, below, inverse);
}

/**
 * See `OutageFactors.visitBeyond`. By symmetry, the angles of a transfer of b(m) across a monitored circuit m give
 * its share of a transfer across any other. The last six arrays are by circuit.
 */
export function visitBeyond(
  transfers: Transfers,
  monitoredCount: i32,
  monitored: Indices,
  tripCount: i32,
  contingencies: Indices,
  from: Indices,
  to: Indices,
  susceptance: Reals,
  gain: Reals,
  flow: Reals,
  limit: Reals,
): void {
  const trips = recordsOf<Trip>(tripCount);
  const before = vectorOf<f64>(LANES);
  const most = vectorOf<f64>(LANES);
  for (let k = 0; k < tripCount; k++) {
    const outage = contingencies[k];
    trips[k].from = transfers.angles[from[outage]];
    trips[k].to = transfers.angles[to[outage]];
    trips[k].megawatts = gain[outage] * flow[outage];
  }
  for (let first = 0; first < monitoredCount; first += LANES) {
    const batch = monitored.from(first);
    const lanes = min(LANES, monitoredCount - first);
    transfers.clear();
    for (let lane = 0; lane < LANES; lane++) most[lane] = Infinity;
    for (let lane = 0; lane < lanes; lane++) {
      const circuit = batch[lane];
      transfers.add(lane, from[circuit], to[circuit], susceptance[circuit]);
      before[lane] = flow[circuit];
      most[lane] = limit[circuit];
    }
    transfers.solve();
    for (let k = 0; (k = nextBeyond(trips, k, tripCount, before, most)) < tripCount; k++) {
      const outage = contingencies[k];
      for (let lane = 0; lane < lanes; lane++) {
        const factor = gain[outage] * (trips[k].from.lanes[lane] - trips[k].to.lanes[lane]);
        const after = before[lane] + factor * flow[outage];
        if (batch[lane] !== outage && abs(after) > most[lane])
          most[lane] = visit(batch[lane], outage, factor, after);
      }
    }
  }
}
