import { expect } from "vitest";
import { checkStudy, hasErrors } from "../../src/study/check.ts";
import { openFolder } from "./input-files.ts";

const BUSES = "name,v_nom\nA,200\nB,200\nC,100\n";
export const TWO_HOURS =
  ",snapshot,objective,stores,generators\n0,2030-01-01 00:00:00,2.0,1.0,2.0\n1,2030-01-01 01:00:00,3.0,1.0,3.0\n";

/** The sound study that these files make beside three buses, with the import's warnings as `notes`. */
export async function openPypsa(files) {
  const opened = await openFolder({ "network.csv": "name\nGrid\n", "buses.csv": BUSES, ...files });
  expect(opened.source).toBe("PyPSA network");
  expect(hasErrors(checkStudy(opened.study))).toBe(false);
  return { ...opened.study, notes: [...opened.assumed, ...opened.leftOut].join("\n") };
}
