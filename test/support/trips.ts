/** Takes circuits out of a printed result, and solves its power flow again. It knows nothing of distribution factors. */
import assert from "node:assert/strict";
import { sum } from "d3";
import { factorise } from "./marginal-flows.ts";
import { close } from "./price-identities.ts";

/** A limit in one level. These studies give none by a profile. */
export const limitIn = (limit, level) => limit?.[level] ?? limit ?? Infinity;

function branchesOf(study, result) {
  return (study.circuits ?? []).flatMap((circuit, index) => {
    const { available, flow } = result.circuits[index];
    const x = (Math.abs(circuit.x) < 1e-6 ? 1e-6 : circuit.x) * (circuit.tap ?? 1);
    return available ? { ...circuit, flow, susceptance: (study.baseMva ?? 100) / x } : [];
  });
}

function busesJoinedTo(start, branches) {
  const buses = new Set([start]);
  for (const bus of buses)
    for (const { from, to } of branches) if (from === bus || to === bus) buses.add(from).add(to);
  return [...buses];
}

/** MW by id in the island of `outage` without it, for the injections that `flowOf` implies. Nothing if it splits. */
function powerFlow(branches, outage, flowOf, shiftOf) {
  const rest = branches.filter((branch) => branch !== outage);
  const [reference, ...buses] = busesJoinedTo(outage.from, rest);
  if (!buses.includes(outage.to)) return undefined;
  const places = new Map(buses.map((bus, place) => [bus, place]));
  const matrix = buses.map(() => new Float64Array(buses.length));
  const injections = new Float64Array(buses.length);
  for (const branch of branches) {
    const [from, to] = [places.get(branch.from), places.get(branch.to)];
    const susceptance = branch === outage ? 0 : branch.susceptance;
    for (const [own, other, sign] of [
      [from, to, 1],
      [to, from, -1],
    ]) {
      if (own === undefined) continue;
      injections[own] += sign * (flowOf(branch) + susceptance * shiftOf(branch));
      matrix[own][own] += susceptance;
      if (other !== undefined) matrix[own][other] -= susceptance;
    }
  }
  const angles = factorise(matrix)(injections);
  const angleAt = (bus) => angles[places.get(bus)] ?? 0;
  return new Map(
    rest
      .filter(({ from }) => from === reference || places.has(from))
      .map((branch) => [
        branch.id,
        branch.susceptance * (angleAt(branch.from) - angleAt(branch.to) - shiftOf(branch)),
      ]),
  );
}

/** The flows of its island after a circuit trips, with every injection and loss as it was. */
export function flowsAfterTrip(study, result, id) {
  const branches = branchesOf(study, result);
  const outage = branches.find((branch) => branch.id === id);
  const island = busesJoinedTo(outage.from, branches);
  // No phase shifter drives a flow in a dark island.
  const isDark = branches.every(({ from, flow }) => flow === 0 || !island.includes(from));
  const shiftOf = ({ shiftDegrees = 0 }) => (isDark ? 0 : (shiftDegrees * Math.PI) / 180);
  return powerFlow(branches, outage, ({ flow }) => flow, shiftOf);
}

/** Each limit on a sum of flows that has a price: its factors by id, and that price with the sign of its end. */
export function pricedSums(study, result, level) {
  const branches = branchesOf(study, result);
  const pairs = result.security.map(({ circuit, outage, flow, shadowPrice }) => {
    const tripped = branches.find(({ id }) => id === outage);
    const shares = powerFlow(
      branches,
      tripped,
      (branch) => Number(branch === tripped),
      () => 0,
    );
    const factors = new Map([
      [circuit, 1],
      [outage, shares.get(circuit)],
    ]);
    return { circuit, outage, factors, price: Math.sign(flow) * shadowPrice };
  });
  const interfaces = result.interfaces.map(({ id, flow, shadowPrice }, index) => {
    const { members, forward } = study.interfaces[index];
    const factors = new Map(members.map((member) => [member.id, member.factor ?? 1]));
    return { id, factors, price: flow > limitIn(forward, level) - 1e-3 ? shadowPrice : -shadowPrice };
  });
  return [...pairs, ...interfaces];
}

/** Every flow after every trip is within its emergency rating or paid for, and so is every interface. */
export function assertSecure(study, result, level = 0) {
  const { security: penalty = 1000, overload: overloadCost = 100 } = study.penalties ?? {};
  const branches = branchesOf(study, result);
  const listed = new Set(result.security);
  let splitting = 0;
  for (const { id: outage } of branches.filter(({ contingency }) => contingency !== false)) {
    const flows = flowsAfterTrip(study, result, outage);
    splitting += Number(!flows);
    for (const { id, monitored = true, capacity, emergencyCapacity = capacity } of branches) {
      if (!monitored || !flows?.has(id)) continue;
      const [flow, limit] = [flows.get(id), limitIn(emergencyCapacity, level)];
      const pair = result.security.find((own) => own.circuit === id && own.outage === outage);
      const name = `${id}, if ${outage} trips`;
      close(`violation of ${name}`, pair?.violation ?? 0, Math.max(0, Math.abs(flow) - limit), 1e-4);
      if (!listed.delete(pair)) continue;
      close(`flow of ${name}`, pair.flow, flow, 1e-4);
      assert.equal(pair.limit, limit);
      assert.ok(Math.abs(flow) > limit - 2e-3, `${name} does not bind`);
      if (pair.violation > 1e-3) close(`price of ${name}`, pair.shadowPrice, penalty, 1e-3);
    }
  }
  assert.deepEqual([...listed], [], "these pairs do not exist");
  close(
    "violation",
    result.totals.securityViolation,
    sum(result.security, ({ violation }) => violation),
    1e-9,
  );
  assert.equal(Number(/loss of (\d+) circuit/.exec(result.warnings.join())?.[1] ?? 0), splitting);

  const flowOf = new Map([...result.circuits, ...result.links].map(({ id, flow }) => [id, flow]));
  const paid = sum(study.interfaces ?? [], ({ id, members, forward, backward, ...own }, index) => {
    const { flow, overload } = result.interfaces[index];
    close(
      `flow of ${id}`,
      flow,
      sum(members, (member) => (member.factor ?? 1) * flowOf.get(member.id)),
      1e-9,
    );
    close(
      `overload of ${id}`,
      overload,
      Math.max(0, flow - limitIn(forward, level), -flow - limitIn(backward, level)),
      1e-5,
    );
    return overload * (own.overloadCost ?? overloadCost);
  });
  const owed = paid + penalty * result.totals.securityViolation;
  assert.ok(result.totals.penaltyCost >= owed * (1 - 1e-12), "a violation is not paid for");
}
