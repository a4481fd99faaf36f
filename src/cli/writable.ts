import type { Stats } from "node:fs";
import { access, constants, realpath, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { InputError } from "../study/problems.ts";
import { fileError } from "./file-errors.ts";

export const existing = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/**
 * A file is replaced by renaming another over it, which asks only the folder's leave, so the file's own is asked
 * here. The system gives root any file, so its mode counts too.
 */
export async function checkReplaceable(path: string, found: Stats): Promise<void> {
  if (found.isDirectory()) throw new InputError(`Cannot write ${path}: it is a folder.`);
  const writeBits = found.uid === process.geteuid?.() ? 0o200 : 0o222;
  if (found.isFile() && (found.mode & writeBits) === 0)
    throw new InputError(`Cannot write ${path}: it is read-only. Choose another name, or make it writable.`);
  await access(path, constants.W_OK).catch((error: unknown) => {
    throw fileError("write", path, error);
  });
}

/** Refuses a place that cannot be written, or that holds one of the command's other files. */
export async function checkWritable(path: string, others: string[]): Promise<void> {
  const found = await existing(path);
  for (const other of others) {
    const kept = await existing(other);
    if (
      !found?.isDirectory() &&
      (resolve(other) === resolve(path) ||
        (found?.isFile() && found.ino === kept?.ino && found.dev === kept.dev))
    )
      throw new InputError(`Cannot write ${path}: this command needs that file. Choose another name.`);
  }
  if (found) await checkReplaceable(path, found);
  if (found && !found.isFile()) return;
  await access(dirname(found ? await realpath(path) : path), constants.W_OK).catch((error: unknown) => {
    throw fileError("write", path, error);
  });
}
