import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { openFiles } from "../../src/formats/open.ts";
import { toWorkbook } from "../../src/formats/tables/write.ts";
import { filesOf, openFolder, openOne, workbookWith } from "../support/input-files.ts";

const BUSES = "id,kv\nZürich,220\n007,220\n2020-01-02,380\n";
const CLEAN = "id,bus,max,cost,outageRate\nCoal €,Zürich,1380.5,28,0.08\n1e5,007,2200,-4.25,0.081\n";
const UNITS = [
  { id: "Coal €", bus: "Zürich", max: 1380.5, cost: 28, outageRate: 0.08 },
  { id: "1e5", bus: "007", max: 2200, cost: -4.25, outageRate: 0.081 },
];

const open = (thermal, options?) => openFolder({ "buses.csv": BUSES, "thermal.csv": thermal }, options);
const rows = (header, first, second) => `${header}\nCoal €${first}\n1e5${second}\n`;
const semicolons = (first, second) =>
  rows("id;bus;max;cost;outageRate", `;Zürich;${first}`, `;007;${second}`);
const headed = (header) => CLEAN.replace(/.*/, header);

describe("a table as it is really saved", () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      "UTF-8 with a mark": `\uFEFF${CLEAN}`,
      "UTF-16 with a mark": Buffer.from(`\uFEFF${CLEAN}`, "utf16le"),
      "UTF-16, big-endian": Buffer.from(`\uFEFF${CLEAN}`, "utf16le").swap16(),
      "UTF-16 with tabs and no mark": Buffer.from(CLEAN.replaceAll(",", "\t"), "utf16le"),
      "Windows-1252": Buffer.from(CLEAN.replace("€", "\x80"), "latin1"),
      "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
      "old Mac and mixed line ends": CLEAN.replace("\n", "\r").trimEnd(),
      semicolons: CLEAN.replaceAll(",", ";"),
      "a declared separator": `sep=|\n${CLEAN.replaceAll(",", "|")}`,
      "spaces and quotes": CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", "),
      "decimal commas": semicolons("1380,5;28;0,08", "2200;-4,25;0,081"),
      "decimal commas in quotes": CLEAN.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"'),
      "thousands points": semicolons("1.380,5;28;0,08", "2.200;-4,25;0,081"),
      "thousands commas": CLEAN.replace("1380.5", '"1,380.5"').replace("2200", '"2,200"'),
      "thousands spaces and apostrophes": semicolons("1\u202f380,5;28;0,08", "2’200;-4,25;0,081"),
      "per cent": semicolons("1380,5;28;8%", "2200;-4,25;8,1 %"),
      "exponents and a typographic minus": semicolons("1.3805E+03;2.8e1;8e-2", "2200;−4.25;.081"),
      "an accountant's negative, and units in cells": semicolons("1380.5 MW;€28;0.08", "2.2 GW;(4.25);0.081"),
      "headings in any case, with spaces": headed(" ID , BUS,Max,COST,Outage Rate"),
      "headings with units": headed("id,bus,Max (MW),Cost [€/MWh],outage_rate (p.u.)"),
      "other names for the fields": headed("Name,Bus ID,Pmax MW,Marginal cost,FOR"),
      "other units": rows(
        "id,bus,max_kW,cost (ct/kWh),Outage rate (%)",
        ",Zürich,1380500,2.8,8",
        ",007,2200000,-0.425,8.1%",
      ),
      "a row of units": rows(
        "id,bus,max,cost,outageRate\n,,GW,$/MWh,%",
        ",Zürich,1.3805,28,8",
        ",007,2.2,-4.25,8.1",
      ),
      "title rows": `Thermal units, 2030\nCost,in euros\n\n${CLEAN}`,
      "a title with commas above semicolons": `Units, north, 2030\nBy A, B, C\n${semicolons("1380,5;28;0,08", "2200;-4,25;0,081")}`,
      "empty rows": `\n${CLEAN.replace("\n1e5", "\n\n  \n,,,,\n1e5")},,,,\n\n`,
      "a separator at each row's end": CLEAN.replaceAll("\n", ",\n"),
    }),
  )("%s", async (_, thermal) => {
    const { study, assumed, leftOut } = await open(thermal);
    expect(study.thermal).toEqual(UNITS);
    expect(study.buses.map((bus) => bus.id)).toEqual(["Zürich", "007", "2020-01-02"]);
    expect([...assumed, ...leftOut]).toEqual([
      "There is no table of levels, so the study has one level of one hour.",
    ]);
  });

  it.each([
    ["a row of totals", `${CLEAN}Total,,3580.5,23.75,\n`, /last row of totals.*row 4/],
    ["an unknown column", CLEAN.replace(/(?<=\S)\n/g, ",owner\n"), /match no field: "owner"/],
    [
      "a misspelt column",
      CLEAN.replace(/(?<=\d)\n/g, ",5\n").replace("Rate", "Rate,fixedCots"),
      /"fixedCots".*fixedCost/,
    ],
    ["7 for the bus 007", CLEAN.replace("007", "7"), /spelled otherwise: "7 is 007"/],
    ["an accent as a character of its own", CLEAN.normalize("NFD"), /spelled otherwise/],
    ["a row of unknown units", CLEAN.replace("\n", "\n,,hp,,\n"), /no unit that is understood.*max/],
    [
      "n/a for a default",
      CLEAN.replace(/(?<=\d)\n/g, ",n/a\n").replace("Rate", "Rate,min"),
      /n\/a is taken as empty/,
    ],
  ])("says what it did with %s", async (_, thermal, note) => {
    const { study, assumed, leftOut } = await open(thermal);
    expect(study.thermal).toEqual(UNITS);
    expect([...assumed, ...leftOut].join("\n")).toMatch(note);
  });

  it("warns that another code page may be garbled", async () => {
    const { assumed } = await open(
      Buffer.from(CLEAN.replace("Coal €", "\xcc\xee\xf1\xea\xe2\xe0"), "latin1"),
    );
    expect(assumed.join()).toMatch(/may be garbled.*thermal\.csv/);
  });

  it.each([
    [
      "a letter in a number",
      CLEAN.replace("2200", "22OO"),
      /thermal\.csv, row 3, column max: "22OO" is not a number/,
    ],
    ["bad thousands groups", semicolons("1.38.5;28;0", "1;1;0"), /row 2, column max/],
    ["a spreadsheet's error", CLEAN.replace("28", "#DIV/0!"), /row 2, column cost: .*#DIV\/0!/],
    ["an empty required cell", CLEAN.replace("2200", ""), /row 3, column max: it is empty.*unlimited/],
    ["a per cent of megawatts", CLEAN.replace("2200", "80%"), /row 3, column max: "80%" is not in a unit/],
    [
      "a heading in the wrong unit",
      headed("id,bus,max (MWh),cost,outageRate"),
      /"max \(MWh\)".*cannot be given in/,
    ],
    ["a missing column", headed("id,bus,max,csot,outageRate"), /row 1: there is no column cost.*"csot"/],
    ["one field twice", headed("id,bus,max,cost,Pmax"), /"max" and "Pmax" both mean max/],
    [
      "a decimal comma without quotes",
      CLEAN.replace("1380.5", "1380,5"),
      /row 2: it has 6 cells and the header has 5/,
    ],
    [
      "the same, hidden by an empty last cell",
      CLEAN.replace("1380.5,28,0.08", "1380,5,28,"),
      /row 2: it has 6 cells/,
    ],
    ["an open quote", CLEAN.replace("1e5", '"1e5'), /row 3: a quotation mark is not closed/],
    ["a file cut short", CLEAN.slice(0, -9), /row 3: .*cut short/],
    ["an empty file", "", /thermal\.csv is empty/],
    ["a binary file", Uint8Array.of(0, 1, 2, 3, 0, 0, 255), /thermal\.csv is binary/],
  ])("refuses %s", async (_, thermal, message) => {
    await expect(open(thermal)).rejects.toThrow(message);
  });

  it("lists every bad row at once", async () => {
    await expect(open(CLEAN.replace("28", "x").replace("2200", "y"))).rejects.toThrow(/row 2.*\n.*row 3/);
  });
});

describe("a number such as 1,380", () => {
  const unclear = semicolons("1,380;28;0", "2200;4;0");

  it("is refused where nothing shows the decimal mark", async () => {
    await expect(open(unclear)).rejects.toThrow(
      /thermal\.csv, row 2, column max: "1,380" is ambiguous: it may be 1.38 or 1380/,
    );
    await expect(open(unclear.replace(",", "."))).rejects.toThrow(/ambiguous/);
    await expect(open(semicolons("1,380;28.5;0,1", "2200;4;0"))).rejects.toThrow(/ambiguous/);
  });

  it("follows the user's choice", async () => {
    expect((await open(unclear, { decimal: "point" })).study.thermal[0].max).toBe(1380);
    expect((await open(unclear, { decimal: "comma" })).study.thermal[0].max).toBe(1.38);
  });

  it("follows the other tables only if they were saved in the same way", async () => {
    const beside = (buses) => openFolder({ "buses.csv": buses, "thermal.csv": unclear });
    expect((await beside("id;demand\nZürich;2,5\n")).study.thermal[0].max).toBe(1.38);
    await expect(beside("id,demand\nZürich,2.5\n")).rejects.toThrow(/ambiguous/);
  });

  it("has a decimal point where commas part the cells", async () => {
    expect((await open("id,bus,max,cost\nG,007,1.380,5\n")).study.thermal[0].max).toBe(1.38);
  });
});

describe("tables that a person wrote", () => {
  it("give every form of series, steps, maintenance and hydrology", async () => {
    const { study, leftOut } = await openFolder({
      "Buses.CSV": "Bus,Load,Lon,Lat\nA,north load,9.5,52\nB,,10,53\nC,5; 6; 7,11,54\n",
      "plan - Thermal (2).csv":
        'id,bus,max,cost,cost steps,maintenance,in service\nG,A,Inf,80 × Gas,35 above 100; 150: 42,"dry, wet",no\n',
      "levels.csv": "period,id,hours,low,mode,high\nwet,peak,10,0.5,1,2\n,base,20\ndry,peak,30\n",
      "series.csv":
        "level,period,North load (kW),B,gas,spare,remarks\npeak,dry,3000,6,1.3,0,checked\npeak,wet,1000,4,1.1,0\nbase,wet,2000,5,1.2,0\n",
      "settings.csv":
        "Setting,Value\nLoss model,Mixed binary\npenalties.unserved (€/kWh),3\nconfidence,90%\n",
      "notes.csv": "x",
    });
    expect(study).toMatchObject({
      geographic: true,
      losses: { model: "mixed-binary" },
      penalties: { unserved: 3000 },
      sampling: { confidence: 0.9 },
      profiles: { gas: [1.1, 1.2, 1.3] },
    });
    expect(study.buses.map((bus) => bus.demand)).toEqual([
      [1, 2, 3],
      [4, 5, 6],
      [5, 6, 7],
    ]);
    expect(study.thermal).toEqual([
      {
        id: "G",
        bus: "A",
        max: null,
        cost: { base: 80, profile: "gas" },
        costSteps: [
          { above: 100, cost: 35 },
          { above: 150, cost: 42 },
        ],
        maintenance: ["dry", "wet"],
        inService: false,
      },
    ]);
    expect(study.periods[0]).toEqual({
      id: "wet",
      hydrology: { low: 0.5, mode: 1, high: 2 },
      levels: [
        { id: "peak", hours: 10 },
        { id: "base", hours: 20 },
      ],
    });
    expect(leftOut.join()).toMatch(/notes\.csv.*remarks.*spare/);
  });

  it("may give impedances in ohms, where both ends have one voltage", async () => {
    const circuits = (to) =>
      openFolder({
        "buses.csv": BUSES,
        "lines.csv": `id,from,to,R (Ω),X [ohm],rating\nL,Zürich,${to},4.84,48.4,unlimited\n`,
      });
    expect((await circuits("007")).study.circuits).toEqual([
      { id: "L", from: "Zürich", to: "007", r: expect.closeTo(0.01, 12), x: expect.closeTo(0.1, 12) },
    ]);
    await expect(circuits("2020-01-02")).rejects.toThrow(/row 2, column R \(Ω\): it is in ohms/);
  });

  it.each([
    ["period,level,d\nyear,a,1\n", /series\.csv has no row for period "year", level "b"/],
    ["level,d\na,1\na,2\n", /row 3: level "a" is given twice/],
    ["d\n1\n2\n3\n", /3 rows and the study has 2 levels/],
    ["level,d\na,1\nb,\n", /row 3, column d: it is empty/],
  ])("are refused where a series does not fit the levels", async (series, message) => {
    const folder = {
      "buses.csv": "id,demand\nA,d\n",
      "levels.csv": "level,hours\na,1\nb,1\n",
      "series.csv": series,
    };
    await expect(openFolder(folder)).rejects.toThrow(message);
  });

  it("are warned of periods that differ only in spelling", async () => {
    const { assumed } = await openFolder({
      "buses.csv": BUSES,
      "levels.csv": "period,hours\nwinter,1\nWinter.,1\n",
    });
    expect(assumed.join()).toMatch(/differ only in case.*"Winter\."/);
  });

  it("open from a zip with a folder and a Mac's clutter in it", async () => {
    const zip = zipSync({
      "a/b/buses.csv": strToU8(BUSES),
      "a/b/thermal.csv": strToU8(CLEAN),
      "__MACOSX/a/b/._buses.csv": Uint8Array.of(0, 5),
    });
    expect((await openOne("grid.zip", zip)).study).toMatchObject({ name: "b", thermal: UNITS });
  });

  it("are refused where two networks lie side by side", async () => {
    await expect(openFolder({ "a/buses.csv": BUSES, "b/buses.csv": BUSES })).rejects.toThrow(
      /several networks/,
    );
  });
});

describe("a workbook", () => {
  const cell = (at, text) => `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const STYLES =
    '<numFmts><numFmt numFmtId="170" formatCode="0.0%"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="170"/><xf numFmtId="14"/></cellXfs>';
  const withCell = async (heading, xml) => {
    const header = ["id", "from", "to", heading].map((text, at) => cell(`${"ABCD"[at]}1`, text)).join("");
    const sheet = `<row r="1">${header}</row><row r="2"><c r="A2"><v>101</v></c>${cell("B2", "007")}<c r="C2" s="2"><v>43832</v></c>${xml}</row>`;
    return openFolder({ "buses.csv": BUSES, "links.xlsx": await workbookWith("Sheet1", sheet, STYLES) });
  };

  it("has sheets in any case, with titles and numbers kept as text", async () => {
    const data = await toWorkbook([
      { name: "BUSES", rows: [["Our grid"], [], ["Id", "Demand (MW)"], [101, "12,5"], ["007", 3]] },
      { name: "Scratch", rows: [["x"]] },
    ]);
    const { study, leftOut } = await openFiles(filesOf({ "Our grid.xlsx": data }, ""));
    expect(study).toMatchObject({
      name: "Our grid",
      buses: [
        { id: "101", demand: 12.5 },
        { id: "007", demand: 3 },
      ],
    });
    expect(leftOut.join()).toContain("sheet Scratch");
  });

  it("gives ids that it holds as numbers or dates, and counts a per cent once", async () => {
    const { study } = await withCell("lossRate (%)", '<c r="D2" s="1"><v>0.03125</v></c>');
    expect(study.links).toEqual([{ id: "101", from: "007", to: "2020-01-02", lossRate: 0.03125 }]);
  });

  it("gives a formula's stored value", async () => {
    const { study } = await withCell("capacityForward", '<c r="D2"><f>2*3</f><v>6</v></c>');
    expect(study.links[0].capacityForward).toBe(6);
  });

  it.each([
    [
      '<c r="D2" t="e"><f>1/0</f><v>#DIV/0!</v></c>',
      /links\.xlsx, sheet Sheet1, row 2, column capacityForward: .*#DIV\/0!/,
    ],
    ['<c r="D2"><f>2*3</f><v/></c>', /formula has no stored value/],
    ['<c r="D2"><f>2*3</f><v /></c>', /formula has no stored value/],
    ['<c r="D2" t="str"><f>2*3</f></c>', /formula has no stored value/],
    ['<c r="D2" s="2"><v>43952</v></c>', /holds the date 2020-05-01, not a number/],
  ])("never takes %s for no limit", async (xml, message) => {
    await expect(withCell("capacityForward", xml)).rejects.toThrow(message);
  });
});
