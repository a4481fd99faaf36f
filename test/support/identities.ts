import assert from "node:assert/strict";
import { sum } from "d3";
import { assertPrices, close } from "./price-identities.ts";
import { limitIn, pricedSums } from "./trips.ts";

function onSegments(segments, angle) {
  let left = Math.abs(angle);
  return segments.reduce((loss, { width, slope }, index) => {
    const taken = index === segments.length - 1 ? left : Math.min(left, width);
    left -= taken;
    return loss + slope * taken;
  }, 0);
}

/** The slopes of a circuit's segments a little to either side of an angle. */
function slopesAround(segments, angle, step) {
  return [angle - step, angle + step].map((near) => {
    let left = Math.abs(near);
    return Math.sign(near) * (segments.find(({ width }) => (left -= width) < 0) ?? segments.at(-1)).slope;
  });
}

const isOneWay = (link) => link.capacityForward === 0 || link.capacityBackward === 0;

/** The MW that other one-way links between the same buses send against a one-way link. */
function sentBack({ links }, result, index) {
  const way = (at) =>
    result.links[at].flow > 0 ? [links[at].from, links[at].to] : [links[at].to, links[at].from];
  return links.reduce((total, other, at) => {
    const opposes = isOneWay(links[index]) && isOneWay(other) && `${way(at).reverse()}` === `${way(index)}`;
    return total + (opposes ? Math.abs(result.links[at].flow) : 0);
  }, 0);
}

/** Holds a level's result to the model's equations, from the study and the printed result alone. */
export function assertIdentities(study, result, level = 0) {
  const { model = "cosine", suppress = "off" } = study.losses ?? {};
  const base = study.baseMva ?? 100;
  const buses = new Map(
    result.buses.map((bus) => [bus.id, { ...bus, net: bus.unserved - bus.excess - bus.demand }]),
  );
  const relaxed = ["variables", "inequalities"].includes(model) && suppress === "off";
  const binaries = model === "mixed-binary" || suppress === "binary";
  const supplied = new Set(result.buses.filter((bus) => bus.demand < 0).map((bus) => bus.island));

  [...(study.thermal ?? []), ...(study.hydro ?? []), ...(study.renewables ?? [])].forEach((unit, index) => {
    const { output, excess, max } = result.units[index];
    buses.get(unit.bus).net += output - excess;
    assert.ok(output <= (max ?? Infinity) + 1e-6, `${unit.id} passes its max`);
    if (max !== 0) supplied.add(buses.get(unit.bus).island);
  });
  (study.storage ?? []).forEach((store, index) => {
    const { available, charge, discharge } = result.storage[index];
    buses.get(store.bus).net += discharge - charge;
    if (available && (store.power[level] ?? store.power) !== 0) supplied.add(buses.get(store.bus).island);
  });
  const linearised = [];

  (study.circuits ?? []).forEach((circuit, index) => {
    const { available, flow, loss, fictitiousLoss, segments, revenue } = result.circuits[index];
    const [from, to] = [buses.get(circuit.from), buses.get(circuit.to)];
    from.net -= flow + loss / 2;
    to.net += flow - loss / 2;
    const dark = !supplied.has(from.island) && flow === 0 && loss === 0;
    if (!available || dark) assert.deepEqual([flow, loss, revenue], [0, 0, 0]);
    if (!available) return;
    const coupler = Math.abs(circuit.x) < 1e-6;
    const [r, x] = [coupler ? 0 : Math.max(0, circuit.r), coupler ? 1e-6 : circuit.x].map(
      (value) => value * (circuit.tap ?? 1),
    );
    const shift = ((circuit.shiftDegrees ?? 0) * Math.PI) / 180;
    const angle = dark ? 0 : from.angle - to.angle - shift;
    const conductance = r / (r * r + x * x);
    const curves = {
      none: 0,
      cosine: 2 * conductance * (1 - Math.cos(angle)),
      quadratic: conductance * angle ** 2,
    };
    const onCosine = segments.length > 0 && !result.circuits[index].fill;
    const curve = curves[onCosine ? "cosine" : model] ?? onSegments(segments, angle);
    close(`flow law of ${circuit.id}`, flow, (base * angle) / x, 1e-4);
    close(`loss of ${circuit.id}`, loss - fictitiousLoss, base * curve, segments.length > 0 ? 1.1e-3 : 1e-4);
    close(
      `revenue of ${circuit.id}`,
      revenue,
      (to.price - from.price) * flow - ((to.price + from.price) * loss) / 2,
      1e-6,
    );
    const slope =
      { none: 0, cosine: 2 * conductance * Math.sin(angle), quadratic: 2 * conductance * angle }[
        onCosine ? "cosine" : model
      ] ?? (segments.length === 0 ? 0 : undefined);
    // A circuit that burns power can have any slope that its segments allow.
    const burns = relaxed && from.price + to.price <= 0;
    const slopes =
      slope === undefined
        ? slopesAround(segments, angle, burns ? Infinity : Math.abs((1e-3 * x) / base))
        : [slope, slope];
    linearised.push({
      ...result.circuits[index],
      from,
      to,
      dark,
      susceptance: base / x,
      driven: dark ? 0 : (base * shift) / x,
      pinned: binaries && slopes[0] !== slopes[1],
      slopes: slopes.map((perRadian) => perRadian * x),
    });
    assert.ok(Math.abs(flow) <= limitIn(circuit.capacity, level) + 1e-5, `${circuit.id} passes its capacity`);
    assert.ok(relaxed || fictitiousLoss === 0, `${circuit.id} has a fictitious loss`);
  });

  (study.links ?? []).forEach((link, index) => {
    const { flow, loss, fictitiousLoss } = result.links[index];
    const rate = model === "none" ? 0 : (link.lossRate ?? 0);
    const sent = rate > 0 ? loss / rate : Math.abs(flow);
    buses.get(link.from).net -= flow + (rate * (sent - flow)) / 2;
    buses.get(link.to).net += flow - (rate * (sent + flow)) / 2;
    // Where a twin sends the other way, some of this link's own flow is fictitious too.
    const returned = Math.min(Math.abs(flow), sentBack(study, result, index));
    const tolerance = relaxed ? 1.1e-3 : 1e-6;
    assert.ok(loss - fictitiousLoss <= rate * Math.abs(flow) + tolerance, `${link.id} loses too much`);
    assert.ok(
      loss - fictitiousLoss >= rate * (Math.abs(flow) - returned) - tolerance,
      `${link.id} loses too little`,
    );
    assert.ok(relaxed || returned < 1e-4, `${link.id} is answered by its twin`);
    assert.ok(relaxed || fictitiousLoss === 0, `${link.id} sends both ways`);
  });

  for (const { id, unservedCost = study.penalties?.unserved ?? 10_000 } of study.buses) {
    const {
      net,
      price,
      priceParts: { energy, losses, congestion, cap },
    } = buses.get(id);
    close(`balance at ${id}`, net, 0, 1e-4);
    close(`price at ${id}`, price, Math.min(energy + losses + congestion, unservedCost), 1e-6);
    close(`cap at ${id}`, cap, Math.min(0, unservedCost - energy - losses - congestion), 1e-6);
  }
  assertPrices([...buses.values()], linearised, pricedSums(study, result, level));

  const { totals } = result;
  close("objective", totals.objective, totals.productionCost + totals.penaltyCost, 1e-6);
  close(
    "energy",
    totals.generation - totals.excess + totals.unserved + totals.discharging,
    totals.demand + totals.losses + totals.charging,
    1e-3,
  );
  const paid = sum(
    result.buses,
    ({ price, demand, unserved, excess }) => price * (demand - unserved + excess),
  );
  const paidLessEarned = paid - sum([...result.units, ...result.storage], ({ income }) => income);
  close("settlement", totals.revenue, paidLessEarned, 0.05 + 1e-7 * Math.abs(paidLessEarned));
  close(
    "revenue",
    totals.revenue,
    sum([...result.circuits, ...result.links], ({ revenue }) => revenue),
    1e-6 + 1e-12 * Math.abs(paid),
  );
}
