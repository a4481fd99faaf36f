/** Files from a chooser or a drop, with their paths inside a folder. */
import { sum } from "d3";
import { FILE_LIMITS, isClutter, isMatName, isWorthLoading } from "../../formats/paths.ts";
import { enforceLimit } from "../../study/limits.ts";
import { InputError } from "../../study/problems.ts";
import { notifyError } from "../common/notify.ts";

export interface ChosenFile {
  path: string;
  blob: Blob;
}

export const chosen = (file: File): ChosenFile => ({
  path: file.webkitRelativePath || file.name,
  blob: file,
});

function enforceCount(count: number): void {
  if (count > FILE_LIMITS.files)
    throw new InputError(`The folder passes the limit of ${FILE_LIMITS.files} files.`);
}

/** Those that may matter. Sizes are checked before any byte is read. */
export function withinLimits(files: ChosenFile[]): ChosenFile[] {
  const onlyNamed = ({ path, blob }: ChosenFile): ChosenFile => ({
    path,
    blob: isMatName(path) ? new Blob() : blob,
  });
  const kept = files.length === 1 ? files : files.filter(({ path }) => isWorthLoading(path)).map(onlyNamed);
  if (kept.length === 0) throw new InputError("There is no study, case or table among these files.");
  enforceCount(kept.length);
  for (const { path, blob } of kept) enforceLimit("fileBytes", blob.size, path);
  const bytes = sum(kept, ({ blob }) => blob.size);
  enforceLimit("unpackedBytes", bytes, "The folder");
  return kept;
}

async function collect(entry: FileSystemEntry, found: ChosenFile[], depth: number): Promise<void> {
  const path = entry.fullPath.replace(/^\//, "");
  if (entry.isFile) {
    if (depth > 0 && !isWorthLoading(path)) return;
    const blob = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return enforceCount(found.push({ path, blob }));
  }
  if (depth > FILE_LIMITS.depth || isClutter(entry.name)) return;
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder's entries come a hundred at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    for (const child of batch) await collect(child, found, depth + 1);
  }
}

export async function droppedFiles(dropped: DataTransfer): Promise<ChosenFile[]> {
  // A drop's data is gone after the first wait.
  const files = [...dropped.files];
  const entries = [...dropped.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return files.map(chosen);
  const found: ChosenFile[] = [];
  for (const entry of entries) await collect(entry, found, 0);
  return found;
}

/** Opens the browser's chooser of files, and reports whatever `take` throws. */
export function choose(
  kind: { accept: string } | { webkitdirectory: true },
  take: (files: ChosenFile[]) => void | Promise<void>,
): void {
  const input = Object.assign(document.createElement("input"), { type: "file" }, kind);
  const deliver = async (): Promise<void> => take([...(input.files ?? [])].map(chosen));
  input.addEventListener("change", () => void deliver().catch(notifyError));
  input.click();
}
