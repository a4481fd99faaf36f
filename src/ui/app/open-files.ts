import { openFiles } from "../../formats/open.ts";
import { openStudy } from "../store/open.ts";

export async function openInPage(files: File[]): Promise<void> {
  const read = files.map(async (file) => ({ path: file.name, bytes: await file.bytes() }));
  const { study, results } = await openFiles(await Promise.all(read));
  openStudy(study, { results });
}

export function openDropped(dropped: DataTransfer): Promise<void> {
  return openInPage([...dropped.files]);
}
