import fc from "fast-check";
import { strFromU8, strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { writeStudy } from "../../src/formats/export.ts";
import { openFiles } from "../../src/formats/open.ts";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { studyTables } from "../../src/formats/study-tables/write-study.ts";
import { toCsvFiles } from "../../src/formats/tables/write.ts";
import { checkStudy } from "../../src/study/check.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { InputError } from "../../src/study/problems.ts";
import { jsonElement, PART_IDS } from "../../src/ui/offline/page-parts.ts";
import { filesOf, openFolder, openOne, workbookWith } from "../support/input-files.ts";

const valley = exampleStudy("valley");
const json = JSON.stringify(valley);
const RESULT = { format: "ohmbench-run-result", version: 1, samples: 3 };
const matpower = (await writeStudy(valley, "matpower", "valley.m")).data;

describe("a file that holds a whole study", () => {
  it.each([
    ["a.ohm.json", json],
    ["a.ohm.json.txt", json],
    ["no ending", json],
    ["a.zip", zipSync({ "a.ohm.json": strToU8(json) })],
    [
      "a.html",
      `<!doctype html><script>const id = 'id="ohmbench-study"'</script>${jsonElement(PART_IDS.study, json)}`,
    ],
  ])("opens as %s", async (name, data) => {
    expect(await openOne(name, data)).toMatchObject({ study: valley, native: true });
  });

  it("brings its results, from inside or beside it", async () => {
    expect(await openOne("r.json", JSON.stringify({ ...RESULT, study: valley }))).toMatchObject({
      study: valley,
      results: RESULT,
    });
    expect(await openFolder({ "r.json": JSON.stringify(RESULT), "a.ohm.json": json })).toMatchObject({
      study: valley,
      results: RESULT,
    });
  });

  it("becomes yearly on request", async () => {
    const { study, assumed } = await openOne("valley.m", matpower, { yearly: true });
    expect(study.periods).toHaveLength(12);
    expect(assumed.join()).toMatch(/outage rate .* is assumed/);
  });

  it.each([
    ["a.zip", "", /a\.zip is empty/],
    ["a.csv", "\n", /a\.csv is empty/],
    ["a.xlsx", "id,bus", /not a workbook/],
    ["a.xls", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /Save it as \.xlsx/],
    ["a.ods", zipSync({ "content.xml": strToU8("x") }), /OpenDocument/],
    ["a.nc", Buffer.from("\x89HDF\r\n", "latin1"), /export_to_csv_folder/],
    ["a.html", "<p>hello</p>", /no study saved inside/],
    ["a.raw", "0, 100.00 / PSS", /no format that is known/],
    ["r.json", JSON.stringify(RESULT), /not its study/],
    ["buses.csv", "id\nA\n", /one table, not a study/],
    ["two.zip", zipSync({ "a.m": strToU8(matpower), "b.m": strToU8(matpower) }), /"a\.m", "b\.m"/],
  ])("refuses %s with advice", async (name, data, message) => {
    await expect(openOne(name, data)).rejects.toThrow(message);
  });
});

describe("limits", () => {
  /** A zip of one small entry that states another size. */
  function stating(size, name = "buses.csv") {
    const zip = Buffer.from(zipSync({ [name]: strToU8(`id\n${"A\n".repeat(50_000)}`) }));
    zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
    return zip;
  }

  it("refuse a zip or workbook that would unpack to too much", async () => {
    await expect(openOne("a.zip", stating(2e9))).rejects.toThrow(/limit of 300,000,000 unpacked bytes/);
    await expect(openOne("a.xlsx", stating(2e9, "xl/worksheets/sheet1.xml"))).rejects.toThrow(
      /unpacked bytes/,
    );
  });

  it("refuse a zip that unpacks to more than it states", async () => {
    await expect(openOne("a.zip", stating(1001))).rejects.toThrow(/more than the size that it states/);
  });

  it("refuse a zip with a changed digit, or cut short", async () => {
    const zip = Buffer.from(zipSync({ "buses.csv": strToU8("id,demand\nA,100\n") }, { level: 0 }));
    await expect(openOne("a.zip", zip.subarray(0, 60))).rejects.toThrow(/damaged or cut short/);
    zip.write("900", zip.indexOf("100"));
    await expect(openOne("a.zip", zip)).rejects.toThrow(/damaged/);
  });

  it("refuse a small workbook whose cells span too many", async () => {
    const far = await workbookWith("buses", '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>');
    await expect(openOne("a.xlsx", far)).rejects.toThrow(/limit of 25,000,000 cells/);
  });

  it("refuse too many rows, columns or cells", async () => {
    const open = (buses) => openFolder({ "buses.csv": buses, "thermal.csv": "id\n" });
    await expect(open(`id${"\n".repeat(1_200_000)}`)).rejects.toThrow(/limit of 1,100,000 rows/);
    await expect(open(`id${",".repeat(200_000)}\n`)).rejects.toThrow(/limit of 100,000 columns/);
    await expect(open(`${",".repeat(1000)}\n`.repeat(26_000))).rejects.toThrow(/limit of 25,000,000 cells/);
  });
});

describe("damaged input gives a study or a clear refusal", () => {
  const PIECES = [
    '"',
    ",",
    ";",
    "\n",
    "\t",
    "",
    " ",
    "-",
    "0",
    "1e999",
    "1,000",
    "%",
    "[",
    "{",
    '"{""a"":1}"',
    "*",
    "(",
    "__proto__",
    "inf",
    "NaN",
    "99999",
    "Total",
    "2030-01-01",
    "id",
    "\0",
    "date",
    "level",
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(6), fc.constantFrom(...PIECES)), {
    minLength: 1,
    maxLength: 3,
  });

  function damage(files, changes) {
    const texts = files.map(({ bytes }) => strFromU8(bytes));
    for (const [file, place, length, piece] of changes) {
      const text = texts[file % texts.length];
      const at = place % (text.length + 1);
      texts[file % texts.length] = text.slice(0, at) + piece + text.slice(at + length);
    }
    return files.map(({ path }, at) => ({ path, bytes: strToU8(texts[at]) }));
  }

  async function outcomeOf(opening) {
    try {
      checkStudy((await opening).study);
      return "study";
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/undefined|\[object/);
      return "refusal";
    }
  }

  const FOLDERS = {
    "a study's tables": toCsvFiles(studyTables(valley)),
    "hourly tables": filesOf({
      "buses.csv": "id,demand\nA,a\nB,2 * b\n",
      "series.csv": "date,hour,a,b\n31/01/2030,23,1,2\n31/01/2030,24,3,4\n01/02/2030,1,5,6\n",
    }),
    "PyPSA's folder": filesOf({
      "buses.csv": "name,v_nom,x,y\nA,220,9,52\nB,380,10,53\n",
      "snapshots.csv": ",snapshot,objective\n0,2030-01-01 00:00,1\n1,2030-01-01 01:00,2\n",
      "lines.csv": "name,bus0,bus1,type,length,s_nom,num_parallel\nL,A,B,NAYY 4x50 SE,2,10,1\n",
      "transformers.csv": "name,bus0,bus1,x,s_nom\nL,A,B,0.1,10\n",
      "links.csv": "name,bus0,bus1,p_nom,efficiency\nK,A,B,5,0.9\n",
      "generators.csv": "name,bus,p_nom,sign\nG,A,10,1\n",
      "generators-p_max_pu.csv": ",G\n0,0.5\n1,1\n",
    }),
    "RTS-GMLC's folder": filesOf({
      "bus.csv": "Bus ID,MW Load,Area\n1,30,1\n2,10,1\n",
      "branch.csv": "UID,From Bus,To Bus,R,X,Cont Rating\nA,1,2,0.01,0.1,175\n",
      "gen.csv":
        "GEN UID,Bus ID,Unit Type,PMax MW,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,HR_avg_0,HR_incr_1\nG,1,CT,100,2,0.4,1,12000,8000\n",
      "timeseries_pointers.csv":
        "Simulation,Category,Object,Parameter,Data File\nDAY_AHEAD,Area,1,MW Load,l.csv\n",
      "l.csv": "Year,Month,Day,Period,1\n2020,1,1,1,80\n2020,1,1,2,120\n",
    }),
  };

  it.each(Object.entries(FOLDERS))("in %s", async (_, files) => {
    const seen = new Set();
    const property = fc.asyncProperty(
      edits,
      fc.constantFrom({}, { by: "week", levels: 2 }),
      async (changes, options) => {
        seen.add(await outcomeOf(openFiles(damage(files, changes), options)));
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 300 });
    expect([...seen].sort()).toEqual(["refusal", "study"]);
  });

  it("in a single table", async () => {
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.values(FOLDERS).flat()),
      edits,
      async (file, changes) => {
        await outcomeOf(previewTable(valley, damage([file], changes)).then(({ outcome }) => outcome));
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 300 });
  });

  it("in a workbook's XML", async () => {
    const xml =
      '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="str"><v>kv</v></c></row><row r="2"><c r="A2"><v>7</v></c><c r="B2"><f>1</f><v>1</v></c></row>';
    const property = fc.asyncProperty(edits, async (changes) => {
      const [{ bytes }] = damage(filesOf({ xml }), changes);
      await outcomeOf(openOne("a.xlsx", await workbookWith("buses", strFromU8(bytes))));
    });
    await fc.assert(property, { seed: 8, numRuns: 80 });
  });

  it.each(["zip", "xlsx"])("in the bytes of a %s, and is never another study", async (format) => {
    const { data } = await writeStudy(valley, format, "");
    const property = fc.asyncProperty(fc.nat(data.length - 1), fc.nat(255), async (at, byte) => {
      const opening = openOne(`a.${format}`, data.with(at, byte));
      if ((await outcomeOf(opening)) === "study") expect((await opening).study).toEqual(valley);
    });
    await fc.assert(property, { seed: 8, numRuns: 150 });
  });
});
