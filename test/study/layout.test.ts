import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EXAMPLES } from "../../src/study/examples/index.ts";
import { placeBuses, projectionOf } from "../../src/study/layout/index.ts";

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const example = (id) => EXAMPLES.find((entry) => entry.id === id).create();
const withoutPositions = (study) => ({
  ...study,
  geographic: false,
  buses: study.buses.map(({ position, ...bus }) => bus),
});

function closestPair(points) {
  return Math.min(
    ...points.map((a, index) => Math.min(...points.slice(index + 1).map((b) => distance(a, b)))),
  );
}

function medianLength(study, places) {
  const lengths = study.circuits.map(({ from, to }) => distance(places.get(from), places.get(to)));
  return lengths.sort((a, b) => a - b)[lengths.length >> 1];
}

describe("automatic layout", () => {
  it("gives a national network the same readable picture every time", () => {
    const study = withoutPositions(example("national"));
    const places = placeBuses(study);
    expect(placeBuses(structuredClone(study))).toEqual(places);
    const points = [...places.values()];
    const usual = medianLength(study, places);
    const width = Math.max(...points.map(({ x }) => x)) - Math.min(...points.map(({ x }) => x));
    expect(closestPair(points)).toBeGreaterThan(usual / 10);
    expect(usual).toBeLessThan(width / 15);
  });

  it("draws the valley without a crossing", () => {
    const study = withoutPositions(example("valley"));
    const places = placeBuses(study);
    const side = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    const lines = study.circuits.map(({ from, to }) => [places.get(from), places.get(to)]);
    const crossing = lines.flatMap(([a, b]) =>
      lines.filter(([c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0),
    );
    expect(crossing).toEqual([]);
  });

  it("lays out buses that all have one position", () => {
    const study = withoutPositions(example("valley"));
    const buses = study.buses.map((bus) => ({ ...bus, position: { x: 0, y: 0 } }));
    expect(placeBuses({ ...study, buses })).toEqual(placeBuses(study));
  });

  it.each([0.001, 1, 50_000])("puts a new bus near its neighbours, where positions are %s apart", (unit) => {
    const at = (id, x, y) => ({ id, position: { x: 7e3 * unit + x * unit, y: y * unit } });
    const study = {
      buses: [at("a", 0, 0), at("b", 1, 0), at("c", 2, 0), at("d", 3, 0), { id: "new" }],
      circuits: ["a b", "b c", "c d", "d new"].map((ends) => ({
        from: ends.split(" ")[0],
        to: ends.split(" ")[1],
      })),
    };
    const places = placeBuses(study);
    expect(distance(places.get("new"), places.get("d")) / unit).toBeCloseTo(1, 0);
  });

  it("keeps given positions and sets the rest apart, on any network", () => {
    const network = fc.integer({ min: 1, max: 45 }).chain((count) =>
      fc.record({
        given: fc.array(fc.boolean(), { minLength: count, maxLength: count }),
        // Some ends name no bus, as in a study with errors.
        ends: fc.array(fc.tuple(fc.nat(count), fc.nat(count)), { maxLength: 70, size: "max" }),
        anyGiven: fc.boolean(),
      }),
    );
    fc.assert(
      fc.property(network, ({ given, ends, anyGiven }) => {
        const buses = given.map((has, index) => ({
          id: String(index),
          position: has && anyGiven ? { x: 10 * (index % 7), y: 10 * Math.floor(index / 7) + 1 } : undefined,
        }));
        const circuits = ends.map(([from, to]) => ({ from: String(from), to: String(to) }));
        const places = placeBuses({ buses, circuits });
        for (const { id, position } of buses) {
          if (position) expect(places.get(id)).toEqual({ x: position.x, y: -position.y });
          else expect(Number.isFinite(places.get(id).x + places.get(id).y)).toBe(true);
        }
        expect(closestPair([...places.values()])).toBeGreaterThan(0.01);
      }),
      { seed: 11, numRuns: 60 },
    );
  });
});

describe("geographic projection", () => {
  const projectionFor = (...positions) =>
    projectionOf({ geographic: true, buses: positions.map((position) => ({ id: "", position })) });

  it("puts north up, and makes a degree of longitude half as long at 60°", () => {
    const { toPoint } = projectionFor({ x: 10, y: 60 });
    const [here, east, north] = [
      { x: 10, y: 60 },
      { x: 10.01, y: 60 },
      { x: 10, y: 60.01 },
    ].map(toPoint);
    expect(north.y).toBeLessThan(here.y);
    expect(east.x).toBeGreaterThan(here.x);
    expect(distance(here, east) / distance(here, north)).toBeCloseTo(0.5, 3);
  });

  it("keeps a network across the date line in one piece, and reads its positions back", () => {
    const positions = [
      { x: 179, y: -17 },
      { x: -179, y: -17 },
      { x: 177, y: -17 },
    ];
    const { toPoint, toPosition } = projectionFor(...positions);
    const [a, b, c] = positions.map(toPoint);
    expect(b.x - a.x).toBeCloseTo(a.x - c.x, 6);
    expect(toPosition(b).x).toBeCloseTo(-179, 9);
    expect(toPosition(b).y).toBeCloseTo(-17, 9);
  });

  it.each([[{ x: 0, y: 91 }], [{ x: "1", y: 2 }], [{ x: 1 }], [null], [7]])(
    "has no place for %j",
    (position) => {
      expect(projectionFor().toPoint(position)).toBeUndefined();
    },
  );
});
