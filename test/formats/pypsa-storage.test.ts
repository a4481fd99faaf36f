/** What becomes of PyPSA's stores. `pypsa-exports.test.ts` holds their costs to PyPSA's own. */
import { describe, expect, it } from "vitest";
import { checkStudy } from "../../src/study/check.ts";
import { windowsOf } from "../../src/study/windows.ts";
import { openFolder } from "../support/input-files.ts";
import { openPypsa as open } from "../support/pypsa-folder.ts";

const snapshots = (count, weights = () => "1,1") =>
  `,snapshot,objective,stores\n${Array.from({ length: count }, (_, at) => `${at},${new Date(Date.UTC(2030, 0, 1, at)).toISOString()},${weights(at)}\n`).join("")}`;
const TWO = { "snapshots.csv": snapshots(2) };
const unit = (headings = "max_hours", cells = "4") => ({
  "buses.csv": "name\nA\n",
  "storage_units.csv": `name,bus,p_nom,${headings}\nS,A,10,${cells}\n`,
});
const LINKED = {
  ...TWO,
  "buses.csv": "name,carrier\nA,AC\nB,AC\ntank,H2\n",
  "stores.csv": "name,bus,e_nom,e_cyclic\nS,tank,90,True\n",
  "links.csv": "name,bus0,bus1,p_nom,efficiency,marginal_cost\nin,A,tank,10,0.8,2\nout,tank,A,20,0.5,3\n",
};

describe("a network with stores", () => {
  it("is one window up to 744 snapshots, under the ids that it has without them", async () => {
    const files = { ...unit(), "snapshots.csv": snapshots(744) };
    const [{ study }, { study: bare, leftOut }] = [
      await openFolder(files),
      await openFolder(files, { storage: false }),
    ];
    expect(windowsOf(study).map(({ length }) => length)).toEqual([744]);
    expect(study.periods).toMatchObject(bare.periods);
    expect([bare.version, bare.storage, bare.window]).toEqual([1, undefined, undefined]);
    expect(leftOut.join()).toMatch(/without storage: "S"/);
  });

  it("is cut into weeks beyond that, with a warning of a store that holds more", async () => {
    const { study } = await openFolder(
      { ...unit("max_hours", "900"), "snapshots.csv": snapshots(840) },
      { by: "hour" },
    );
    expect(windowsOf(study).map(({ length }) => length)).toEqual([168, 168, 168, 168, 168]);
    expect(checkStudy(study)).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining("more energy than a window can use") }),
    );
  });

  it("has the objective weighting over that of stores as its cycles", async () => {
    const { periods, notes } = await open({
      ...unit(),
      "snapshots.csv": snapshots(72, (at) => (at < 48 ? "30,1" : "20,2")),
    });
    expect(periods.map(({ cycles, continues }) => [cycles, continues])).toEqual([
      [30, undefined],
      [30, true],
      [10, undefined],
    ]);
    expect(notes).toMatch(/Stores start anew.*"2030-01-03"/);
  });
});

describe("a storage unit", () => {
  it("may end empty unless it is cyclic", async () => {
    const ends = async (cyclic) => {
      const { storage } = await open({
        ...TWO,
        ...unit("state_of_charge_initial,cyclic_state_of_charge", `6,${cyclic}`),
      });
      return [storage[0].initial, storage[0].final];
    };
    expect([await ends("False"), await ends("True")]).toEqual([
      [6, 0],
      [undefined, undefined],
    ]);
  });

  it("is spared the first snapshot's standing loss", async () => {
    const start = async (mwh) =>
      (await open({ ...TWO, ...unit("state_of_charge_initial,standing_loss", `${mwh},0.2`) })).storage[0];
    expect(await start(4)).toEqual({
      id: "S",
      bus: "A",
      power: 10,
      energy: 10,
      standingLoss: 0.2,
      initial: 5,
      final: 0,
    });
    expect(await start(9)).toMatchObject({ initial: 10, inflow: [1, 0] });
  });

  it("gives way to the id of any other component", async () => {
    const { thermal, storage } = await open({ ...unit(), "generators.csv": "name,bus\nS,A\n" });
    expect([thermal[0].id, storage[0].id]).toEqual(["S", "store S"]);
  });

  it.each([
    [unit("spill_cost", "3"), /not used: "spill_cost"/],
    [unit("p_set", "3"), /p_set in storage_units\.csv: the dispatch is free/],
    [unit("inflow", "-1"), /Inflow below 0: "S"/],
    [unit("p_min_pu", "0.5"), /least power that a store must.*"S"/],
    [unit("efficiency_store", "0"), /efficiencies are not above 0.*"S"/],
    [unit("efficiency_store", "1.2"), /gain energy.*"S"/],
    [unit("p_nom_extendable", "True"), /extendable storage_units are fixed at p_nom: "S"/],
    [unit("max_hours", "inf"), /gets the most that it could use: "S"/],
    [
      { ...unit(), "storage_units-state_of_charge_set.csv": ",S\n0,5\n1,\n" },
      /state_of_charge_set before the last.*"S"/,
    ],
    [
      { ...unit(), "storage_units-marginal_cost.csv": ",S\n0,5\n1,7\n" },
      /marginal cost varies, its mean.*"S"/,
    ],
    [{ ...unit(), "snapshots.csv": snapshots(2, (at) => `2,${at + 1}`) }, /not in proportion/],
    [{ ...unit(), "snapshots.csv": snapshots(2, () => "2,0") }, /stores weighting is not above 0/],
  ])("warns of %j", async (files, words) => {
    expect((await open({ ...TWO, ...files })).notes).toMatch(words);
  });

  it("is refused with its row and column", async () => {
    await expect(open(unit("max_hours", "long"))).rejects.toThrow(
      /storage_units\.csv, row 2, column max_hours/,
    );
  });
});

describe("a store behind links", () => {
  it("has their powers and costs as its bus sees them", async () => {
    const { storage, links, buses, notes } = await open(LINKED);
    // 3 / 0.5 for discharging, and 2 for each of the 2.5 MWh that it charges to give one.
    expect(storage).toEqual([
      { id: "S", bus: "A", power: 10, energy: 90, chargeEfficiency: 0.8, dischargeEfficiency: 0.5, cost: 11 },
    ]);
    expect([links, buses.length]).toEqual([undefined, 2]);
    expect(notes).not.toMatch(/other carriers/);
  });

  it.each([
    ["another use", { "loads.csv": "name,bus,p_set\nbuses,tank,1\n" }],
    ["a priced supply", { "generators.csv": "name,bus,p_nom,marginal_cost\nship,tank,5,40\n" }],
    ["links to two places", { "links.csv": "name,bus0,bus1,p_nom\nin,A,tank,1\nout,tank,B,1\n" }],
    ["two chargers", { "links.csv": `${LINKED["links.csv"]}more,A,tank,1,1,0\n` }],
  ])("is left out where its bus has %s", async (_, files) => {
    const { storage, notes } = await open({ ...LINKED, ...files });
    expect(storage).toBeUndefined();
    expect(notes).toMatch(/stores\.csv at buses of other carriers: "S"/);
  });

  it("stays on a bus of electricity that has another use", async () => {
    const { storage, links } = await open({
      ...LINKED,
      "buses.csv": "name\nA\ntank\n",
      "loads.csv": "name,bus,p_set\nhomes,tank,1\n",
    });
    expect([storage[0].bus, storage[0].power, links.length]).toEqual(["tank", 90, 2]);
  });

  it("ends with the last snapshot's e_min_pu, and says where other limits vary", async () => {
    const files = { ...LINKED, "stores.csv": "name,bus,e_nom\nS,tank,90\n" };
    const last = await open({ ...files, "stores-e_min_pu.csv": ",S\n0,0\n1,0.5\n" });
    expect([last.storage[0].final, /loosest/.test(last.notes)]).toEqual([45, false]);
    expect((await open({ ...files, "stores-e_min_pu.csv": ",S\n0,0.5\n1,0\n" })).notes).toMatch(
      /loosest.*"S"/,
    );
  });
});

describe("a generator", () => {
  it.each([
    ["1.3.0", 5],
    ["", 5],
    ["1.1.2", undefined],
    ["0.27.1", undefined],
  ])("written by PyPSA %j has a static p_set as %s", async (release, min) => {
    const { thermal, notes } = await open({
      "network.csv": `name,pypsa_version\nGrid,${release}\n`,
      "generators.csv": "name,bus,p_nom,p_set\nG,A,9,5\n",
    });
    expect([thermal[0].min, thermal[0].max]).toEqual([min, min ?? 9]);
    expect(/p_set in generators\.csv.*"G"/.test(notes)).toBe(!min);
  });

  it("keeps a p_set beyond its limits, with a warning", async () => {
    const { thermal, notes } = await open({
      ...TWO,
      "generators.csv": "name,bus,p_nom\nG,A,9\n",
      "generators-p_set.csv": ",G\n0,12\n1,\n",
    });
    expect(thermal).toMatchObject([{ min: [12, 0], max: [12, 9] }]);
    expect(notes).toMatch(/beyond a generator's limits.*"G"/);
  });

  it("emits nothing under a heading that PyPSA would not read, with a warning", async () => {
    const { notes } = await open({ "carriers.csv": "name,CO2 emissions\npeat,0.38\n" });
    expect(notes).toMatch(/"CO2 emissions" of carriers\.csv does not mean co2_emissions/);
  });

  it("that emits is thermal, unless it is wind, sun or river", async () => {
    const { thermal, renewables, notes } = await open({
      ...TWO,
      "carriers.csv": "name,co2_emissions\npeat,0.38\nsolar,0.04\n",
      "generators.csv": "name,bus,p_nom,carrier,efficiency\nP,A,9,peat,0.4\nS,A,9,solar,1\n",
      "generators-p_max_pu.csv": ",P,S\n0,1,0\n1,0.5,1\n",
    });
    expect([thermal[0].emissionRate, renewables[0].id]).toEqual([0.95, "S"]);
    expect(notes).toMatch(/emissions of wind, sun.*"S"/);
  });
});
