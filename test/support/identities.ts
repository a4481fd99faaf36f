import assert from "node:assert/strict";

function close(name, actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${name}: ${actual} is not ${expected}`);
}

function onSegments(segments, angle) {
  let left = Math.abs(angle);
  return segments.reduce((loss, { width, slope }, index) => {
    const taken = index === segments.length - 1 ? left : Math.min(left, width);
    left -= taken;
    return loss + slope * taken;
  }, 0);
}

const isOneWay = (link) => link.capacityForward === 0 || link.capacityBackward === 0;

/** The MW that other one-way links between the same buses send against a one-way link. */
function sentBack({ links }, result, index) {
  const way = (at) =>
    result.links[at].flow > 0 ? [links[at].from, links[at].to] : [links[at].to, links[at].from];
  return links.reduce((sum, other, at) => {
    const opposes = isOneWay(links[index]) && isOneWay(other) && `${way(at).reverse()}` === `${way(index)}`;
    return sum + (opposes ? Math.abs(result.links[at].flow) : 0);
  }, 0);
}

/** Holds a level's result to the model's equations, from the study and the printed result alone. */
export function assertIdentities(study, result) {
  const { model = "cosine", suppress = "off" } = study.losses ?? {};
  const base = study.baseMva ?? 100;
  const buses = new Map(
    result.buses.map((bus) => [bus.id, { ...bus, net: bus.unserved - bus.excess - bus.demand }]),
  );
  const relaxed = ["variables", "inequalities"].includes(model) && suppress === "off";
  const supplied = new Set(result.buses.filter((bus) => bus.demand < 0).map((bus) => bus.island));

  [...(study.thermal ?? []), ...(study.hydro ?? []), ...(study.renewables ?? [])].forEach((unit, index) => {
    const { output, excess, max } = result.units[index];
    buses.get(unit.bus).net += output - excess;
    assert.ok(output <= (max ?? Infinity) + 1e-6, `${unit.id} passes its max`);
    if (max !== 0) supplied.add(buses.get(unit.bus).island);
  });
  const paidLessEarned = [...buses.values()].reduce((sum, bus) => sum - bus.price * bus.net, 0);

  (study.circuits ?? []).forEach((circuit, index) => {
    const { available, flow, loss, fictitiousLoss, segments, revenue } = result.circuits[index];
    const [from, to] = [buses.get(circuit.from), buses.get(circuit.to)];
    from.net -= flow + loss / 2;
    to.net += flow - loss / 2;
    const dark = !supplied.has(from.island) && flow === 0 && loss === 0;
    if (!available || dark) return assert.deepEqual([flow, loss], [0, 0]);
    const coupler = Math.abs(circuit.x) < 1e-6;
    const [r, x] = [coupler ? 0 : Math.max(0, circuit.r), coupler ? 1e-6 : circuit.x].map(
      (value) => value * (circuit.tap ?? 1),
    );
    const angle = from.angle - to.angle - ((circuit.shiftDegrees ?? 0) * Math.PI) / 180;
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
      to.price * (flow - loss / 2) - from.price * (flow + loss / 2),
      1e-6,
    );
    assert.ok(Math.abs(flow) <= (circuit.capacity ?? Infinity) + 1e-5, `${circuit.id} passes its capacity`);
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

  for (const { id, net, price, priceParts } of buses.values()) {
    close(`balance at ${id}`, net, 0, 1e-4);
    close(
      `parts of the price at ${id}`,
      priceParts.energy + priceParts.losses + priceParts.congestion + priceParts.cap,
      price,
      1e-6,
    );
  }
  const { totals } = result;
  close("objective", totals.objective, totals.productionCost + totals.penaltyCost, 1e-6);
  close("energy", totals.generation - totals.excess + totals.unserved, totals.demand + totals.losses, 1e-3);
  close("revenue", totals.revenue, paidLessEarned, 0.05 + 1e-7 * Math.abs(paidLessEarned));
}
