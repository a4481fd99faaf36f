import fc from "fast-check";

export const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
/** Round figures, so that ties and limits that coincide are common. */
export const tens = (min, max) => fc.integer({ min: min / 10, max: max / 10 }).map((count) => 10 * count);
export const sometimes = (arbitrary, oneIn) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });
const inService = sometimes(fc.constant(false), 8);
const list = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength, size: "max" });

function elementsOn(busCount, { links }) {
  const bus = fc.integer({ min: 0, max: busCount - 1 });
  const branch = (fields) =>
    fc.tuple(bus, fc.integer({ min: 1, max: busCount - 1 }), fc.record(fields)).map(([from, hop, rest]) => ({
      from: `B${from}`,
      to: `B${(from + hop) % busCount}`,
      ...rest,
    }));
  const unit = (fields) => fc.record({ bus: bus.map((index) => `B${index}`), inService, ...fields });
  const circuit = branch({
    inService,
    r: fc.oneof(
      { arbitrary: between(0.0005, 0.02), weight: 6 },
      { arbitrary: fc.constantFrom(0, -0.001), weight: 1 },
    ),
    x: between(0.02, 0.15),
    capacity: fc.option(tens(30, 300), { nil: undefined, freq: 5 }),
    safeShares: sometimes(fc.tuple(between(0.3, 1), between(0.3, 1)), 3),
    overloadCost: sometimes(between(1, 200), 3),
    tap: sometimes(between(0.9, 1.1), 5),
    shiftDegrees: sometimes(between(-3, 3), 6),
  }).map(({ safeShares, ...rest }) =>
    safeShares && rest.capacity
      ? { ...rest, safeForward: safeShares[0] * rest.capacity, safeBackward: safeShares[1] * rest.capacity }
      : rest,
  );
  const thermal = unit({
    min: sometimes(tens(-40, 60), 3),
    max: tens(60, 300),
    cost: fc.oneof(between(-5, 90), tens(0, 50)),
    quadraticCost: sometimes(between(0.001, 0.1), 4),
    fixedCost: sometimes(tens(0, 100), 4),
    costSteps: sometimes(
      fc.constant([
        { above: 40, cost: 95 },
        { above: 120, cost: 130 },
      ]),
      5,
    ),
  });
  const hydro = unit({
    min: sometimes(tens(0, 50), 2),
    reference: tens(0, 150),
    max: tens(50, 150),
    waterValue: between(5, 60),
  });
  const link = branch({
    capacityForward: tens(0, 150),
    capacityBackward: tens(0, 150),
    lossRate: sometimes(between(0.005, 0.05), 2),
  });
  const named = (prefix, arbitrary, most) =>
    list(arbitrary, most).map((rows) => rows.map((row, index) => ({ id: `${prefix}${index}`, ...row })));
  return fc.record({
    buses: fc
      .array(
        fc.record({
          demand: fc.option(tens(-20, 150), { nil: 0, freq: 3 }),
          unservedCost: sometimes(tens(200, 3000), 4),
        }),
        {
          minLength: busCount,
          maxLength: busCount,
        },
      )
      .map((rows) => rows.map((row, index) => ({ id: `B${index}`, ...row }))),
    circuits: named("L", circuit, 3 * busCount),
    thermal: named("G", thermal, busCount + 2),
    hydro: named("H", hydro, 2),
    renewables: named("R", unit({ max: tens(0, 250) }), 2),
    links: named("D", link, links ? 2 : 0),
  });
}

/** Small one-level studies with islands, parallel circuits, phase shifters, shortage and surplus. */
export function randomStudy({ mostBuses = 7, links = true } = {}) {
  return fc
    .integer({ min: 2, max: mostBuses })
    .chain((busCount) => elementsOn(busCount, { links }))
    .map((elements) =>
      JSON.parse(
        JSON.stringify({
          format: "ohmbench-study",
          version: 1,
          ...elements,
          periods: [{ id: "p", levels: [{ id: "l", hours: 1 }] }],
        }),
      ),
    );
}
