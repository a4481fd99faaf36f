import { writeFileSync } from "node:fs";
import { studySchema } from "../lib/index.js";

writeFileSync(new URL("../lib/schema.json", import.meta.url), `${JSON.stringify(studySchema, null, 2)}\n`);
