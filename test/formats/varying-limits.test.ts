import { describe, expect, it } from "vitest";
import { reshape } from "../../src/formats/open.ts";
import { checkStudy } from "../../src/study/check.ts";
import { energyOf, levelsOf, openFolder } from "../support/input-files.ts";
import { openPypsa, TWO_HOURS } from "../support/pypsa-folder.ts";

const openLink = (attributes, series = {}) =>
  openPypsa({
    "snapshots.csv": TWO_HOURS,
    "links.csv": `name,bus0,bus1,${Object.keys(attributes)}\nK,A,B,${Object.values(attributes)}\n`,
    ...Object.fromEntries(
      Object.entries(series).map(([name, [one, two]]) => [`links-${name}.csv`, `,K\n0,${one}\n1,${two}\n`]),
    ),
  });

describe("a PyPSA link's limits", () => {
  it("vary in each direction, without a least flow", async () => {
    const { links, version, notes } = await openLink(
      { p_nom: 40 },
      { p_max_pu: [0.5, 1], p_min_pu: [-1, 0.2] },
    );
    expect(links[0]).toMatchObject({ capacityForward: [20, 40], capacityBackward: [40, 0] });
    expect([version, notes]).toEqual([2, expect.stringMatching(/least flow.*"K"/)]);
  });

  it("need no version 2 where their series are constant", async () => {
    const { links, version } = await openLink({ p_nom: 40 }, { p_max_pu: [0.5, 0.5], marginal_cost: [0, 0] });
    expect([links[0].capacityForward, version]).toEqual([20, 1]);
  });

  it("of infinite size are none, or a stand-in beside a closed snapshot", async () => {
    const open = await openLink({ p_nom: "inf" }, { p_max_pu: [0.5, 1] });
    expect(open.links[0]).not.toHaveProperty("capacityForward");
    const { links, notes } = await openLink({ p_nom: "inf" }, { p_max_pu: [0, 1] });
    expect([links[0].capacityForward, notes]).toEqual([
      [0, 1e6],
      expect.stringMatching(/infinite size.*"K"/),
    ]);
  });
});

it.each([
  [{ marginal_cost: 3 }, {}, 3, undefined],
  [{}, { marginal_cost: [3, 5] }, [3, 5], undefined],
  [{ marginal_cost: -3, p_min_pu: -1, p_max_pu: 0 }, {}, 3, undefined],
  [{ marginal_cost: 3, p_min_pu: -1 }, {}, 3, /reverse flow earns it: "K"/],
  [{ marginal_cost: -3 }, {}, undefined, /cannot be negative here: "K"/],
  [{}, { marginal_cost: [-3, 5] }, [0, 5], /cannot be negative here: "K"/],
  [{ marginal_cost: 2e4 }, {}, 2e4, /load may be shed in its place.*"K"/],
])("a PyPSA link with %j and the series %j costs %j", async (attributes, series, cost, note) => {
  const { links, notes } = await openLink({ p_nom: 40, ...attributes }, series);
  expect(links[0].cost).toEqual(cost);
  expect(notes.split("\n").filter((line) => line.startsWith("A link"))).toEqual(
    note ? [expect.stringMatching(note)] : [],
  );
});

describe.each(["blocks", "clusters", "days"])("reduced to %s", (method) => {
  const hours = Array.from({ length: 240 }, (_, at) => at);
  const wave = (mean, swing, pace) => hours.map((at) => mean + swing * Math.sin(at * pace));
  const column = (name, values) => `,${name}\n${values.map((value, at) => `${at},${value}\n`).join("")}`;
  const files = {
    "buses.csv": "name,v_nom\nA,200\nB,200\n",
    "snapshots.csv": column(
      "snapshot",
      hours.map((at) => new Date(Date.UTC(2030, 0, 1, at)).toISOString()),
    ),
    "generators.csv": "name,bus,p_nom\nG,A,500\n",
    "loads.csv": "name,bus\nD,B\n",
    "loads-p_set.csv": column("D", wave(100, 30, 0.27)),
    "lines.csv": "name,bus0,bus1,x,s_nom\nL,A,B,10,100\n",
    "lines-s_max_pu.csv": column("L", wave(0.8, 0.2, 0.05)),
    "links.csv": "name,bus0,bus1,p_nom\nK,A,B,40\n",
    "links-p_max_pu.csv": column(
      "K",
      hours.map((at) => Number(at < 50 || at > 80)),
    ),
    "links-marginal_cost.csv": column("K", wave(3, 3, 0.11)),
  };
  const options = { method, by: "month", levels: 3 };
  const errors = (study) => checkStudy(study).filter(({ severity }) => severity === "error");

  it("PyPSA's limits and costs keep their means", async () => {
    const [before, after] = await Promise.all([openFolder(files), openFolder(files, options)]);
    const means = ({ study }) =>
      [study.circuits[0].capacity, study.links[0].capacityForward, study.links[0].cost].map(
        (series) => energyOf(study, series) / hours.length,
      );
    expect(levelsOf(after.study)).toHaveLength(method === "days" ? 72 : 3);
    expect(errors(after.study)).toEqual([]);
    expect(means(after)).toEqual(means(before).map((mean) => expect.closeTo(mean, 8)));
  });

  it("margins, capacities and emergency capacities do not cross, in any weather year", async () => {
    const opened = await openFolder(files);
    const [line] = opened.study.circuits;
    const { capacity } = line;
    const swings = [0.05, 0.031].map((pace) => wave(0.8, 0.2, pace));
    const study = {
      ...opened.study,
      circuits: [
        { ...line, safeForward: capacity.map((mw) => Math.min(mw, 85)), emergencyCapacity: [...capacity] },
        { ...line, id: "M", emergencyCapacity: capacity.map((mw) => Math.max(mw, 75)) },
        {
          ...line,
          id: "N",
          capacity: { base: 100, profile: "cool" },
          safeBackward: { base: 100, profile: "capped" },
        },
      ],
      interfaces: [{ id: "I", members: [{ id: "L" }], forward: capacity }],
      profiles: { cool: swings[0], capped: swings[0].map((share) => Math.min(share, 0.85)) },
      years: [
        { id: "hot", profiles: { cool: swings[1], capped: swings[1].map((share) => Math.min(share, 0.9)) } },
      ],
    };
    expect(errors(study)).toEqual([]);
    const reduced = reshape({ ...opened, study }, options).study;
    expect(errors(reduced)).toEqual([]);
    expect(reduced.interfaces[0].forward).toHaveLength(method === "days" ? 72 : 3);
  });
});
