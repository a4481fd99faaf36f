import { describe, expect, it } from "vitest";
import { networkOf } from "../../src/ui/diagram/model/network.ts";
import { priceScale, signedScale } from "../../src/ui/diagram/model/scales.ts";
import { searchIn } from "../../src/ui/diagram/model/search.ts";
import { sitesOf } from "../../src/ui/diagram/model/sites.ts";
import { Placer } from "../../src/ui/diagram/placing/placer.ts";

const palette = {
  prices: ["#0000ff", "#00ffff", "#ffff00", "#ff8000", "#ff0000"],
  negativePrice: "violet",
  signed: ["far below", "below", "nil", "above", "far above"],
};
const line = (id, from, to, more = {}) => ({ id, from, to, ...more });
const busesNamed = (...ids) => ids.map((id) => ({ id }));

describe("the price scale", () => {
  const ordinary = Array.from({ length: 200 }, (_, index) => 30 + index / 20);

  it("still tells ordinary prices apart beside one of 10,000, and says that it ends early", () => {
    const { colour, key } = priceScale([...ordinary, 10_000], [], "Price", palette);
    expect(new Set(ordinary.map(colour)).size).toBeGreaterThan(25);
    expect(colour(10_000)).toBe("rgb(255, 0, 0)");
    expect(key.ramp.ticks.at(-1)).toBe("≥39.8");
  });

  it("gives negative prices a colour of their own", () => {
    const { colour, key } = priceScale([1, 60, -13.7], [], "Price", palette);
    expect([colour(-13.7), colour(1), colour(60)]).toEqual(["violet", "rgb(0, 0, 255)", "rgb(255, 0, 0)"]);
    expect(key.swatches).toEqual([{ colour: "violet", label: "below 0" }]);
  });

  it("makes nothing of rounding between equal prices", () => {
    const { colour, key } = priceScale([25, 25 + 1e-9, 25 - 1e-9], [], "Price", palette);
    expect(colour(25 + 1e-9)).toBe(colour(25 - 1e-9));
    expect(key.swatches.map(({ label }) => label)).toEqual(["25.00"]);
  });

  it("sets an unserved bus apart from buses that share one price", () => {
    const { colour } = priceScale([25, 25], [10_000], "Price", palette);
    expect([colour(25), colour(10_000)]).toEqual(["rgb(0, 0, 255)", "rgb(255, 0, 0)"]);
  });

  it("colours differences by their sign, and rounding not at all", () => {
    expect([-8, -2, 0.1, 2, 10].map(signedScale([-8, 10], 0.005, "", palette).colour)).toEqual(
      palette.signed,
    );
    expect(signedScale([1e-7], 0.005, "", palette).colour(1e-7)).toBe("nil");
  });
});

describe("what is drawn of a study", () => {
  it("leaves out only what has nowhere to stand", () => {
    const { buses, branches } = networkOf({
      buses: [{ id: "__proto__", position: "here" }, { id: 2, name: 5, area: {} }, { id: "2" }],
      circuits: [line("good", "__proto__", 2), line("loop", "2", "2"), line("loose", "2", "nowhere"), {}],
      thermal: [
        { id: "G", bus: "2" },
        { id: "lost", bus: null },
      ],
    });
    expect(buses.map(({ label, units }) => [label, units.length])).toEqual([
      ["__proto__", 0],
      ["2", 1],
    ]);
    expect(branches.map(({ label }) => label)).toEqual(["good"]);
  });

  it("gives each parallel branch a lane, whichever way it points, and tells their kinds", () => {
    const { branches } = networkOf({
      buses: busesNamed("a", "b"),
      circuits: [line("1", "a", "b"), line("2", "b", "a", { tap: 1.05 })],
      links: [line("3", "a", "b")],
    });
    expect(branches.map(({ lane, kind }) => [lane, kind])).toEqual([
      [-1, "line"],
      [0, "transformer"],
      [1, "link"],
    ]);
  });

  it("marks what only one of two plans has", () => {
    const base = {
      buses: busesNamed("a", "b", "old"),
      circuits: [line("kept", "a", "b"), line("gone", "b", "old")],
    };
    const other = { buses: busesNamed("a", "b"), circuits: [line("kept", "a", "b"), line("new", "a", "b")] };
    const marked = [...networkOf(other, base).byKey.values()].filter(({ onlyIn }) => onlyIn);
    expect(marked.map(({ label, onlyIn }) => `${label} ${onlyIn}`)).toEqual([
      "old base",
      "new other",
      "gone base",
    ]);
  });

  it("draws buses that share a position apart", () => {
    const { points, room } = sitesOf([
      { x: 0, y: 0 },
      { x: 0, y: 0 },
      { x: 0, y: 0 },
      { x: 50, y: 0 },
    ]);
    expect(points[0]).toEqual({ x: 0, y: 0 });
    expect(Math.min(...room)).toBeGreaterThan(10);
  });
});

it("keeps the other buses still when one is added or a circuit is deleted", () => {
  const ids = [..."abcdef"];
  const circuits = ids.map((id, index) => line(id, id, ids[(index + 1) % ids.length]));
  const placer = new Placer();
  const before = placer.placeAtOnce(networkOf({ buses: busesNamed(...ids), circuits }));
  const edited = { buses: busesNamed(...ids, "g"), circuits: [...circuits.slice(1), line("g", "c", "g")] };
  expect(placer.placeAtOnce(networkOf(edited)).slice(0, 6)).toEqual(before);
});

it("finds whole names first, whatever their case and accents", () => {
  const buses = [
    { id: "1", name: "Alt-Köln" },
    { id: "2", name: "Köln Nord" },
    { id: "3", name: "Köln" },
    { id: "4" },
  ];
  const search = searchIn(networkOf({ buses }));
  expect(search(" KOLN", 8).map(({ ref }) => ref.id)).toEqual(["3", "2", "1"]);
  expect(search("2", 8).map(({ label }) => label)).toEqual(["Köln Nord"]);
});
