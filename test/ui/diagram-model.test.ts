import { describe, expect, it } from "vitest";
import { networkOf } from "../../src/ui/diagram/model/network.ts";
import { searchIn } from "../../src/ui/diagram/model/search.ts";
import { sitesOf } from "../../src/ui/diagram/model/sites.ts";
import { Placer } from "../../src/ui/diagram/placing/placer.ts";

const line = (id, from, to, more = {}) => ({ id, from, to, ...more });
const busesNamed = (...ids) => ids.map((id) => ({ id }));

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
