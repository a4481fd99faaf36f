import { decodeText } from "../../formats/text.ts";
import { requireSound } from "../../study/check.ts";
import { parseStudyFile, writeStudyFile } from "../../study/file.ts";
import { enforceLimit } from "../../study/limits.ts";
import type { Study } from "../../study/types.ts";
import { saveFile } from "../common/save-file.ts";
import { choose, type ChosenFile } from "../import/chosen-files.ts";
import { replacePlans } from "../store/plans.ts";

async function pinFile({ path, blob }: ChosenFile): Promise<void> {
  enforceLimit("fileBytes", blob.size, path);
  const { study } = parseStudyFile(decodeText(new Uint8Array(await blob.arrayBuffer()), path), path);
  requireSound(study, path);
  replacePlans({ base: study });
}

/** Pins a study file as the base, and leaves the open study as the plan. */
export function chooseBaseFile(): void {
  choose({ accept: ".json" }, ([file]) => file && pinFile(file));
}

/** Under the name that a report's command gives it. */
export function saveBase(base: Study): void {
  saveFile("base.ohm.json", writeStudyFile(base), "application/json");
}
