import { unzipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import readWorkbook from "read-excel-file/node";
import { chart, csvOf, showSection, table, valley } from "./support/results.ts";
import {
  button,
  chooseFromMenu,
  downloadOf,
  expect,
  openStudy,
  openWorkbench,
  runToEnd,
  showView,
  test,
} from "./support/workbench.ts";

const NAMES = ["=1+1", "<b>x</b>"];

test.beforeEach(async ({ page }) => {
  const study = JSON.stringify(valley(12)).replaceAll('"City"', '"=1+1"').replaceAll('"Port"', '"<b>x</b>"');
  await openWorkbench(page);
  await openStudy(page, JSON.parse(study));
  await runToEnd(page);
  await showView(page, "Results");
  await showSection(page, "Prices");
});

test("a formula and a tag stay text on screen and in every table and picture", async ({ page }) => {
  await expect(table(page, "Prices by bus and period").getByRole("rowheader")).toHaveCount(6);
  await expect.poll(() => page.getByRole("rowheader").allInnerTexts()).toEqual(expect.arrayContaining(NAMES));
  await expect(page.locator("main b")).toHaveCount(0);

  const buses = (await csvOf(page, "Prices by bus and period")).map(({ Bus }) => Bus);
  expect(buses).toEqual(expect.arrayContaining(["'=1+1", "<b>x</b>"]));
  const zip = await downloadOf(page, () => chooseFromMenu(page, "Other formats", /CSV/));
  expect(Buffer.from(unzipSync(zip.bytes)["buses.csv"]).toString()).toContain("'=1+1");
  const workbook = await downloadOf(page, () => button(page, "Export workbook").click());
  expect(workbook.name).toBe("Valley results.xlsx");
  const sheet = (await readWorkbook(workbook.bytes)).find(({ sheet }) => sheet === "buses")!;
  expect(sheet.data.map(([id]) => id)).toEqual(expect.arrayContaining(NAMES));

  const map = chart(page, "Mean price at each bus");
  await expect(map.getByRole("img")).toBeVisible();
  const svg = await downloadOf(page, () => button(map, "Save as SVG").click());
  expect(svg.text).not.toContain("var(--");
  const texts = await page.evaluate((source) => {
    const picture = new DOMParser().parseFromString(source, "image/svg+xml");
    return picture.querySelector("parsererror, b")
      ? []
      : [...picture.querySelectorAll("text, tspan")].map((text) => text.textContent);
  }, svg.text);
  expect(texts).toEqual(expect.arrayContaining([...NAMES, "Mean price at each bus"]));

  const png = await downloadOf(page, () => button(map, "Save as PNG").click());
  const colours = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
      canvas.drawImage(image, 0, 0);
      return new Set(new Uint32Array(canvas.getImageData(0, 0, image.width, image.height).data.buffer)).size;
    },
    [...png.bytes],
  );
  expect(colours).toBeGreaterThan(50);
});

test("the page's report is the one that its own command writes, and opens from disk", async ({
  page,
}, info) => {
  const report = await downloadOf(page, () => button(page, "Export report").click());
  const study = await downloadOf(page, () => button(page, "Download").click());
  mkdirSync(info.outputDir, { recursive: true });
  writeFileSync(info.outputPath(study.name), study.bytes);
  writeFileSync(info.outputPath(report.name), report.bytes);

  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  const address = pathToFileURL(info.outputPath(report.name)).href;
  await page.goto(address);
  await expect.poll(() => page.getByRole("rowheader").allInnerTexts()).toEqual(expect.arrayContaining(NAMES));
  await expect(page.locator("b, script")).toHaveCount(0);
  await expect(page.getByRole("img", { name: /^Mean price at each bus/ })).toContainText("<b>x</b>");
  expect(requests).toEqual([address]);

  const [, ...words] = (await page.locator("code").innerText()).split(" ");
  execFileSync(process.execPath, [resolve("lib/ohmbench.js"), ...words, "--out", "again.html"], {
    cwd: info.outputDir,
    stdio: "pipe",
  });
  // Plot moves its lines by half a pixel to suit the screen that it runs on.
  const linesOf = (html: string) =>
    html.replace(/<(g|line|path|rect|text|circle) [^>]*>/g, "<$1>").split("\n");
  expect(linesOf(readFileSync(info.outputPath("again.html"), "utf8"))).toEqual(linesOf(report.text));
});
