import { decodeText } from "../../formats/text.ts";
import { requireSound } from "../../study/check.ts";
import { parseStudyFile, writeStudyFile } from "../../study/file.ts";
import { enforceLimit } from "../../study/limits.ts";
import type { Study } from "../../study/types.ts";
import { notifyError } from "../common/notify.ts";
import { saveFile } from "../common/save-file.ts";
import { replacePlans } from "../store/plans.ts";

async function pinFile(file: File): Promise<void> {
  enforceLimit("fileBytes", file.size, file.name);
  const { study } = parseStudyFile(
    decodeText(new Uint8Array(await file.arrayBuffer()), file.name),
    file.name,
  );
  requireSound(study, file.name);
  replacePlans({ base: study });
}

/** Pins a study file as the base, and leaves the open study as the plan. */
export function chooseBaseFile(): void {
  const chooser = Object.assign(document.createElement("input"), { type: "file", accept: ".json" });
  chooser.addEventListener("change", () => {
    const file = chooser.files?.[0];
    if (file) pinFile(file).catch(notifyError);
  });
  chooser.click();
}

/** Under the name that a report's command gives it. */
export function saveBase(base: Study): void {
  saveFile("base.ohm.json", writeStudyFile(base), "application/json");
}
