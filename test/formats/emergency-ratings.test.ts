import { describe, expect, it } from "vitest";
import { readMatpower } from "../../src/formats/matpower/read.ts";
import { writeMatpower } from "../../src/formats/matpower/write.ts";
import { checkStudy, hasErrors } from "../../src/study/check.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { openFolder } from "../support/input-files.ts";
import { CASE } from "../support/matpower-case.ts";
import { RATED_RTS } from "../support/rated-inputs.ts";

const withRates = (rates) => readMatpower(`${CASE}mpc.branch(1, 6:8) = [${rates}];`, "small.m");
const afterTrip = ({ emergencyCapacity, monitored }) => ({ emergencyCapacity, monitored });
const ratingNotes = ({ leftOut }) => leftOut.filter((note) => note.startsWith("An emergency rating"));

describe("MATPOWER's RATE_A, RATE_B and RATE_C", () => {
  it.each([
    ["70 80 95", { emergencyCapacity: 95 }],
    ["70 80 0", { emergencyCapacity: 80 }],
    ["70 80 NaN", { emergencyCapacity: 80 }],
    ["70 10 95", { emergencyCapacity: 95 }],
    ["70 80 9900", { emergencyCapacity: 9900 }],
    ["70 80 Inf", { monitored: false }],
    ["70 1e10 0", { monitored: false }],
  ])("of %s give %j, also once written", (rates, fields) => {
    const imported = withRates(rates);
    const { study } = imported;
    expect(afterTrip(study.circuits[0])).toEqual(fields);
    expect([study.version, hasErrors(checkStudy(study)), ratingNotes(imported)]).toEqual([2, false, []]);
    expect(readMatpower(writeMatpower(study).text, "small.m").study).toEqual(study);
  });

  it.each(["70 0 0", "70 70 70", "70 80 70", "0 0 Inf", "1e10 0 1e12"])(
    "of %s need no version 2",
    (rates) => {
      const imported = withRates(rates);
      expect(afterTrip(imported.study.circuits[0])).toEqual({});
      expect([imported.study.version, ratingNotes(imported)]).toEqual([1, []]);
    },
  );

  it.each([
    ["70 80 60", /\(RATE_C\) below the capacity.*: "L1"/],
    ["70 -5 0", /\(RATE_B\) below the capacity.*: "L1"/],
    ["99999 0 250", /below the capacity.*: "L1"/],
    ["0 0 250", /unlimited: "L1"/],
    ["Inf 250 0", /unlimited: "L1"/],
  ])("of %s drop the emergency rating, and say so", (rates, note) => {
    const imported = withRates(rates);
    expect([imported.study.version, afterTrip(imported.study.circuits[0])]).toEqual([1, {}]);
    expect(ratingNotes(imported)).toEqual([expect.stringMatching(note)]);
  });

  it("change the fingerprint of a secure study alone", () => {
    const prints = (contingencies) =>
      ["70 0 0", "70 0 95", "70 0 Inf"].map((rates) =>
        fingerprint({ ...withRates(rates).study, version: 2, contingencies }),
      );
    expect([new Set(prints("none")).size, new Set(prints("all")).size]).toEqual([1, 3]);
  });
});

it("RTS-GMLC's STE Rating is read by the same rules", async () => {
  const rows = ["70,90", "70,70", "70,0", "70,", "70,50", "0,90"].map(
    (ratings, at) => `L${at},1,2,0,0.1,${ratings}`,
  );
  const imported = await openFolder({
    ...RATED_RTS,
    "branch.csv": ["UID,From Bus,To Bus,R,X,Cont Rating,STE Rating", ...rows].join("\n"),
  });
  expect(imported.study.circuits.map(afterTrip)).toEqual([{ emergencyCapacity: 90 }, {}, {}, {}, {}, {}]);
  expect(ratingNotes(imported)).toEqual([
    expect.stringMatching(/\(STE Rating\) below the capacity.*: "L4"/),
    expect.stringMatching(/unlimited: "L5"/),
  ]);
});
