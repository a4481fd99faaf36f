/** Rebuilds an island's price parts and revenue from its shadow prices and a power flow, and not from its price differences. */
import assert from "node:assert/strict";
import { group, max, sum } from "d3";
import { marginalFlows } from "./marginal-flows.ts";

/** In a larger island, this many buses are probed, evenly spaced. */
const MOST_PROBES = 16;

export function close(name, actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${name}: ${actual} is not ${expected}`);
}

const dualOf = ({ price, priceParts }) => price - priceParts.cap;

/** A shadow price is printed without its sign. That is the flow's, or either where a limit of 0 holds the flow. */
function signedShadowPrices(circuits) {
  return circuits.reduce(
    (choices, { flow, shadowPrice }) => {
      const signs = shadowPrice > 0 && Math.abs(flow) < 2e-3 ? [1, -1] : [Math.sign(flow)];
      return choices.flatMap((chosen) => signs.map((sign) => [...chosen, sign * shadowPrice]));
    },
    [[]],
  );
}

/**
 * A price is the energy price times the bus's delivery factor, plus each shadow price times the flow that the bus's
 * next MW adds to that circuit.
 */
function assertParts(buses, circuits, { energy, probes, accuracy, sums }, shadowPrices) {
  for (const { bus, supply, flows } of probes) {
    const { id, priceParts } = buses[bus];
    const doubt = (priceOf) =>
      sum(circuits, (circuit, at) => Math.abs(flows[at] * priceOf(circuit)) * circuit.doubt);
    const tolerance = accuracy + 2 * doubt(({ dual }) => Math.abs(dual) + Math.abs(energy));
    const shares = flows.map((flow, at) => flow * shadowPrices[at]);
    close(`energy part at ${id}`, priceParts.energy, energy, accuracy);
    close(`loss part at ${id}`, priceParts.losses, energy * (supply - 1), accuracy + 2 * doubt(() => energy));
    if (circuits.some(({ pinned }, at) => pinned && Math.abs(flows[at]) > 1e-9)) continue;
    const shareOf = ({ factors, price }) =>
      price * sum(circuits, ({ id, dark }, at) => (dark ? 0 : flows[at] * (factors.get(id) ?? 0)));
    close(`congestion part at ${id}`, priceParts.congestion, sum(shares) + sum(sums, shareOf), tolerance);
    for (const { circuit, outage, amount } of priceParts.causes) {
      const share = outage
        ? shareOf(sums.find((own) => own.circuit === circuit && own.outage === outage))
        : shares[circuits.findIndex(({ id }) => id === circuit)];
      close(`share of ${circuit} at ${id}`, amount, share, tolerance);
    }
    for (const cause of priceParts.interfaces ?? [])
      close(
        `share of ${cause.id} at ${id}`,
        cause.amount,
        shareOf(sums.find((own) => own.id === cause.id)),
        tolerance,
      );
  }
}

/**
 * An island's circuits earn the congestion rent, plus the loss rent (losses are charged at the margin and cost their
 * average), less what a phase shifter is paid for the flow that it drives. A cap on a price takes its cut from that.
 */
function assertRents(buses, circuits, { accuracy, sums }, shadowPrices) {
  if (circuits.some(({ pinned, flow, driven }) => pinned && Math.abs(flow + driven) > 1e-9)) return;
  let [rents, tolerance] = [0, accuracy];
  circuits.forEach(({ id, from, to, flow, loss, slope, doubt, dual, driven }, at) => {
    const [sender, receiver] = [buses[from], buses[to]];
    const shadowPrice = shadowPrices[at] + sum(sums, ({ factors, price }) => price * (factors.get(id) ?? 0));
    const loopPrice = dualOf(receiver) - dualOf(sender) - shadowPrice - slope * dual;
    rents += shadowPrice * flow + dual * (slope * flow - loss) - loopPrice * driven;
    rents += receiver.priceParts.cap * (flow - loss / 2) - sender.priceParts.cap * (flow + loss / 2);
    tolerance += Math.abs(flow + driven) * (doubt * Math.abs(dual) + accuracy);
  });
  close(
    `rents of the island of ${buses[0].id}`,
    sum(circuits, ({ revenue }) => revenue),
    rents,
    tolerance,
  );
}

/**
 * `circuits` are the printed ones that are available, each with its buses, its `susceptance` in MW per radian, the MW
 * `driven` by its phase shift, and the least and most MW of loss per MW of flow: `slopes` differ on a breakpoint.
 * One that binaries have `pinned` there acts as a limit with no printed shadow price, so its effect is not known.
 * `sums` are the priced limits on sums of flows.
 */
export function assertPrices(allBuses, allCircuits, sums) {
  const circuitsIn = group(allCircuits, ({ from }) => from.island);
  for (const [island, buses] of group(allBuses, (bus) => bus.island)) {
    const circuits = (circuitsIn.get(island) ?? []).map(
      ({ from, to, slopes: [least, most], ...circuit }) => ({
        ...circuit,
        from: buses.indexOf(from),
        to: buses.indexOf(to),
        dual: (dualOf(from) + dualOf(to)) / 2,
        slope: (least + most) / 2,
        doubt: Math.abs(most - least) / 2,
      }),
    );
    const demand = sum(buses, (bus) => Math.max(0, bus.demand));
    const weights = buses.map((bus) => (demand > 0 ? Math.max(0, bus.demand) / demand : 1 / buses.length));
    const nextMegawatt = marginalFlows(weights, circuits);
    const stride = Math.ceil(buses.length / MOST_PROBES);
    const expected = {
      sums,
      energy: sum(buses, (bus, at) => weights[at] * dualOf(bus)),
      probes: [...buses.keys()]
        .filter((bus) => bus % stride === 0)
        .map((bus) => ({ bus, ...nextMegawatt(bus) })),
      accuracy: 1e-3 + 1e-6 * max(buses, (bus) => Math.abs(dualOf(bus))),
    };
    const faults = signedShadowPrices(circuits).map((shadowPrices) => {
      try {
        assertParts(buses, circuits, expected, shadowPrices);
        assertRents(buses, circuits, expected, shadowPrices);
      } catch (fault) {
        return fault;
      }
    });
    if (faults.every(Boolean)) throw faults[0];
  }
}
