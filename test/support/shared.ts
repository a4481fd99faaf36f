import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../../../shared/", import.meta.url));

/** Reference values and other people's networks live beside the checkout, not in it. */
export const hasShared = existsSync(`${folder}reference`);
export const whySkipped = "needs the folder ../shared, which is absent";

if (!hasShared && process.env.CI === "true") throw new Error(`With CI=true this test ${whySkipped}.`);

export const sharedPath = (path) => folder + path;
export const sharedJson = (path) => JSON.parse(readFileSync(sharedPath(path), "utf8"));
