import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { hasShared, sharedPath, whySkipped } from "../test/support/shared.ts";
import {
  button,
  chooseFromMenu,
  downloadedResults,
  downloadedStudy,
  downloadOf,
  exampleData,
  expect,
  expectAccessible,
  openExample,
  openFile,
  openWorkbench,
  runToEnd,
  studyName,
  test,
  totals,
} from "./support/workbench.ts";

const IMPORT_MENU = "More ways to import";

const CASE = `function mpc = pair
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [1 3 0 0 0 0 1 1 0 220 1 1.1 0.9; 2 1 100 0 0 0 1 1 0 220 1 1.1 0.9];
mpc.gen = [1 0 0 0 0 1 100 1 300 0];
mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
mpc.gencost = [2 0 0 2 12.5 0];
`;
const TABLES = {
  "buses.csv": "id;demand;colour\nA;0;red\nB;1,250;blue\n",
  "circuits.csv": "id;from;to;r;x\nL;A;B;0;1e-2\n",
  "thermal.csv": "id;bus;max;cost\nG;A;2000;3\n",
};
const HOURS = Array.from(
  { length: 8760 },
  (_, at) => `${new Date(Date.UTC(2030, 0, 1, at)).toISOString()},${100 + (at % 24)}\n`,
);
const HOURLY = {
  ...TABLES,
  "buses.csv": "id,demand\nA,\nB,load\n",
  "series.csv": `time,load\n${HOURS.join("")}`,
};

const dialog = (page) => page.getByRole("dialog");
const part = (page, name) => dialog(page).getByRole("region", { name, exact: true });
const accept = (page, name = "Import") => button(dialog(page), name).click();
const zipOf = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)]))),
  );

function folderOf(name, files) {
  const folder = test.info().outputPath(name);
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${file}`), { recursive: true });
    writeFileSync(`${folder}/${file}`, text);
  }
  return folder;
}

async function chooseWith(page, item, files) {
  const chooser = page.waitForEvent("filechooser");
  await chooseFromMenu(page, IMPORT_MENU, item);
  await (await chooser).setFiles(files);
}

test.beforeEach(({ page }) => openWorkbench(page));

test("a MATPOWER case is previewed first, and becomes yearly in one step", async ({ page }) => {
  await openFile(page, { name: "pair.m", text: CASE });
  await expect(part(page, "Read")).toContainText("2 buses");
  await expect(part(page, "Left out")).toContainText("Reactive power");
  await expectAccessible(page, "[role=dialog]");
  await button(dialog(page), "Cancel").click();
  await expect(totals(page)).toContainText("17,468.9");

  await openFile(page, { name: "pair.m", text: CASE });
  await dialog(page).getByLabel("Make it a yearly study").check();
  await expect(part(page, "Assumed")).toContainText("12 months");
  await accept(page);
  await expect(totals(page)).toContainText("1,250.0");
  await expect.poll(async () => (await downloadedStudy(page)).periods).toHaveLength(12);
});

test("an ambiguous number is refused until the user settles it", async ({ page }) => {
  await openFile(page, { name: "grid.zip", text: zipOf(TABLES) });
  await expect(dialog(page).getByRole("alert")).toContainText(
    'buses.csv, row 3, column demand: "1,250" is ambiguous',
  );
  await expect(button(dialog(page), "Import")).toBeDisabled();
  await dialog(page).getByLabel("Decimal mark").selectOption("point");
  await expect(part(page, "Left out")).toContainText("colour");
  await accept(page);
  await expect(totals(page)).toContainText("3,750.0");
});

test("a folder of hourly tables becomes the levels that the user chooses", async ({ page }) => {
  await chooseWith(page, "Open a folder…", folderOf("year", HOURLY));
  await expect(part(page, "Read")).toContainText("365 periods, 8,760 levels, 8,760 hours");
  await expect(dialog(page)).toContainText("A sample solves 8,760 levels, and will take");
  await dialog(page).getByLabel("Periods").selectOption("month");
  await dialog(page).getByLabel("Method").selectOption("days");
  await dialog(page).getByLabel("Days in each").fill("1");
  await page.keyboard.press("Enter");
  await expect(dialog(page)).toContainText("A sample solves 288 levels");
  await dialog(page).getByLabel("Method").selectOption("blocks");
  await expect(part(page, "Read")).toContainText("12 periods, 12 levels, 8,760 hours");
  await expect(dialog(page).getByRole("img", { name: /Duration curve of demand/ })).toContainText(
    "Before: peak 123 MW",
  );
  await dialog(page).getByLabel("Periods").selectOption("week");
  await dialog(page).getByLabel("Levels in each").fill("2");
  await page.keyboard.press("Enter");
  await expect(part(page, "Read")).toContainText("53 periods, 106 levels, 8,760 hours");
  await expectAccessible(page, "[role=dialog]");
  await accept(page);
  await expect(studyName(page)).toHaveText("year");
  await expect(totals(page)).toContainText("352.5");
});

test("a dropped folder opens", async ({ page }) => {
  const session = await page.context().newCDPSession(page);
  const files = [
    folderOf("dropped", {
      "inner/buses.csv": "id,demand\nA,7\n",
      "inner/thermal.csv": TABLES["thermal.csv"],
    }),
  ];
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", {
      type,
      x: 500,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
  await expect(part(page, "Read")).toContainText("1 bus, 1 thermal unit");
  await expect(button(dialog(page), "Import")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(totals(page)).toContainText("21.0");
});

test("one table goes into the open study with a column matched by hand, and is undone in one step", async ({
  page,
}) => {
  await openFile(page, { name: "thermal.csv", text: "id;Preis\nG2;70,0\n" });
  await expect(part(page, "Left out")).toContainText("Preis");
  await dialog(page).getByLabel("Read Preis as").selectOption("cost");
  await expect(part(page, "Left out")).toContainText("Nothing");
  await expectAccessible(page, "[role=dialog]");
  await accept(page);
  await expect(totals(page)).toContainText("20,259.7");
  await page.keyboard.press("Control+z");
  await expect(totals(page)).toContainText("17,468.9");
});

test("a study comes back from each export", async ({ page }) => {
  await openExample(page, /Valley/);
  const study = await downloadedStudy(page);
  const exported = (item) => downloadOf(page, () => chooseFromMenu(page, "Share and export", item));
  for (const item of ["Workbook (.xlsx)", "CSV tables (.zip)"]) {
    const { name, bytes } = await exported(item);
    await openExample(page, /Three/);
    await openFile(page, { name, text: bytes });
    await accept(page);
    await expect.poll(() => downloadedStudy(page)).toEqual(study);
  }
  expect((await exported("MATPOWER case (.m)")).text).toContain("function mpc = Valley");
  await expect(page.getByText(/outage rates of 5 elements are left out/)).toBeVisible();
});

test("the blank template has the study file's field names", async ({ page }) => {
  const { bytes } = await downloadOf(page, () =>
    chooseFromMenu(page, IMPORT_MENU, "Blank template (CSV tables)"),
  );
  expect(strFromU8(unzipSync(bytes)["circuits.csv"])).toMatch(/^id,name,from,to,r,x,capacity/);
});

test("a result with no study opens beside its own study, and beside no other", async ({ page }) => {
  await runToEnd(page);
  const result = { name: "merged.json", text: JSON.stringify(await downloadedResults(page)) };
  await openExample(page, /Valley/);
  await openFile(page, result);
  await expect(page.getByText(/results of another study/)).toBeVisible();
  await openFile(page, {
    name: "three.ohm.json",
    text: JSON.stringify({ ...exampleData("three-bus"), name: "Again" }),
  });
  await expect(studyName(page)).toHaveText("Again");
  await openFile(page, result);
  await expect(page).toHaveURL(/results/);
});

test("RTS-GMLC opens hour by hour, with its stores", async ({ page }) => {
  test.skip(!hasShared, whySkipped);
  await chooseWith(page, "Open a folder…", sharedPath("public/rts-gmlc"));
  await expect(part(page, "Read")).toContainText("366 periods, 8,784 levels, 8,784 hours");
  await expect(part(page, "Read")).toContainText("2 stores");
  await expect(dialog(page)).toContainText(/will take roughly \d+ (s|min)/);
  await accept(page);
  await expect(studyName(page)).toHaveText("RTS-GMLC");
});

test("a MAT-file is named with its cure, alone or in a folder", async ({ page }) => {
  const text = "MATLAB 5.0 MAT-file\0";
  await openFile(page, { name: "case.mat", text });
  await expect(dialog(page).getByRole("alert")).toContainText(/case\.mat is a MATLAB MAT-file.*savecase/);
  await button(dialog(page), "Cancel").click();
  await chooseWith(page, "Open a folder…", folderOf("cases", { "case.mat": text }));
  await expect(dialog(page).getByRole("alert")).toContainText("savecase");
});
